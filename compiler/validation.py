"""This module checks single values, with messages that name the key."""

from collections.abc import Sequence
from numbers import Integral, Real

from stokesc.errors import InputError, nearest, shown
from stokesc.limits import MAX_MAGNITUDE, MAX_NX


def integer(name: str, value: object, lowest: int, highest: int) -> int:
    """Return the `value` of the key `name` as a whole number from `lowest` to `highest`, or refuse
    it.
    """
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise InputError(f"{name} must be a whole number, not {shown(value)}")
    if not lowest <= int(value) <= highest:
        raise InputError(
            f"{name} must be from {lowest} to the limit {highest:,}, not {shown(value)}"
        )
    return int(value)


def real(name: str, value: object, allow_zero: bool = False, has_unit: bool = True) -> float:
    """Return a positive number. If it `has_unit`, other units can bring it within range."""
    if isinstance(value, bool) or not isinstance(value, Real):
        raise InputError(f"{name} must be a number, not {shown(value)}")
    if allow_zero and value == 0:
        return 0.0
    if value <= 0 or value != value:
        kind = "zero or positive" if allow_zero else "positive"
        raise InputError(f"{name} must be {kind}, not {shown(value)}")
    if value < 1 / MAX_MAGNITUDE or not value <= MAX_MAGNITUDE:
        raise InputError(
            f"{name} must lie between {1 / MAX_MAGNITUDE:g} and {MAX_MAGNITUDE:g}, "
            f"not {shown(value)}{'; change the units' if has_unit else ''}"
        )
    return float(value)


def signed(name: str, value: object) -> float:
    """Return a number of either sign, or zero."""
    if isinstance(value, Real) and value < 0:
        return -real(name, -value)
    return real(name, value, allow_zero=True)


def choice(name: str, value: object, choices: Sequence[str]) -> str:
    """Return the value of the key `name` if it is one of the choices, or refuse it with the
    nearest.
    """
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"{name} cannot be {shown(value)}; {nearest(str(value), choices)}")
    return value


def checked_nx(nx: object) -> int:
    """Return nx as a whole number. A value that looks like a count of cells is told so."""
    if isinstance(nx, int) and MAX_NX < nx <= 2**MAX_NX:
        bits = (nx - 1).bit_length()
        raise InputError(
            f"nx = {nx} is past the limit {MAX_NX}: nx is log2 of the cells a side, so "
            f"write nx = {bits} for {2**bits} cells"
        )
    return integer("nx", nx, 1, MAX_NX)
