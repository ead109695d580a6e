"""This module converts a number that is typed with its unit, such as "25 um".

Pint knows the units. It takes long to import, so that happens only where a unit appears.
"""

import re
from fractions import Fraction
from functools import cache
from typing import Any, NamedTuple

from stokesc.errors import InputError, shown


class Dimension(NamedTuple):
    """This holds the powers of `length`, `mass` and `time` in a quantity, and an
    `example` of it.
    """

    length: int
    mass: int
    time: int
    example: str


LENGTH = Dimension(1, 0, 0, "25 um")
TIME = Dimension(0, 0, 1, "10 ms")
RATE = Dimension(0, 0, -1, "2 Hz")
SPEED = Dimension(1, 0, -1, "1 mm/s")
ACCELERATION = Dimension(1, 0, -2, "9.81 m/s^2")
DIFFUSIVITY = Dimension(2, 0, -1, "1 mm^2/s")
PERMEABILITY = Dimension(2, 0, 0, "100 mD")
DENSITY = Dimension(-3, 1, 0, "1 g/cm^3")
DYNAMIC_VISCOSITY = Dimension(-1, 1, -1, "1 cP")
PRESSURE = Dimension(-1, 1, -2, "20 mbar")
PRESSURE_OVER_DENSITY = Dimension(2, 0, -2, "1 m^2/s^2")
COMPRESSIBILITY = Dimension(-2, 0, 1, "0.1 s/m^2")
# By the number of dimensions that the fluid fills.
FLOW_RATES = {1: SPEED, 2: DIFFUSIVITY, 3: Dimension(3, 0, -1, "1 uL/min")}

# Each power is one digit, so that no text can ask for a huge calculation.
_FACTOR = r"(?:[^\W\d_²³¹]|Å)[^\W²³¹]{0,29}(?:(?:\^|\*\*)-?\d|⁻?[²³¹])?"
_PRODUCT = rf"{_FACTOR}(?:(?:\s*[*/·]\s*|\s+){_FACTOR}){{0,7}}"
_UNIT = rf"(?:1?\s*/\s*)?{_PRODUCT}(?:\s*/\s*\({_PRODUCT}\))?"
_QUANTITY = re.compile(
    rf"([-+−]?(?:\d{{1,40}}\.?\d{{0,40}}|\.\d{{1,40}})(?>(?:[eE][-+]?\d{{1,3}})?))\s*({_UNIT})"
)
# With a coordinate, a constant or a keyword, a text is a formula or a mistake in one.
_FORMULA_WORD = re.compile(r"\b(?:[xyzejπ]|x\d|pi|L[xyz]|and|or|if)\b")
# So is a number in another base, or one over the box's side L. Elsewhere L is the litre.
_FORMULA_START = re.compile(r"[-+−]?(?:0[xXoObB][\da-fA-F_]+\b|[\d.eE+-]+\s*/\s*L(?![a-z]))")
# Pint takes D for the debye, and would take "mm2" for no unit at all.
_SPELLINGS = {r"\b([mnuµμ]?)D\b": r"\1darcy", r"\bmd\b": "mdarcy", r"(?<=m)([23])\b": r"^\1"}


def has_unit(given: object) -> bool:
    """Return whether something is a number with a unit: as text, or as Pint's own quantity."""
    return _parts(given) is not None


def _parts(given: object) -> tuple[Any, str] | None:
    if hasattr(given, "magnitude") and hasattr(given, "units"):
        return given.magnitude, f"{given.units:D}"
    found = _QUANTITY.fullmatch(given.strip()) if isinstance(given, str) else None
    if not found or _FORMULA_WORD.search(found[2]) or _FORMULA_START.match(found[0]):
        return None
    return Fraction(found[1].replace("−", "-")), found[2]


@cache
def _registry() -> Any:
    import pint

    # With exact fractions, "25 um" becomes the very number that 25e-6 is.
    return pint.UnitRegistry(non_int_type=Fraction)


def converted(key: str, given: object, dimension: Dimension, length_unit: str = "m") -> Any:
    """Return a quantity in the `length_unit`, kilograms and seconds.

    Anything else stays as it is.

    Raises:
        InputError: The unit is unknown, or not one of the `dimension` that the `key` needs.
    """
    if (parts := _parts(given)) is None:
        return given
    number, name = parts
    for pattern, spelling in _SPELLINGS.items():
        name = re.sub(pattern, spelling, name)
    units = _registry()
    fix = f'write it like "{dimension.example}"'
    try:
        one = units.Quantity(Fraction(1), re.sub(r"^/", "1/", name))
        is_angular = "radian" in dict(one.to_base_units().unit_items())
    # Pint raises many kinds of error for a text that it cannot read.
    except Exception:
        raise InputError(f"{key} = {shown(given)} has an unknown unit; {fix}") from None
    powers = zip((length_unit, "kg", "s"), dimension[:3], strict=True)
    wanted = units.Unit("*".join(f"{unit}**{power}" for unit, power in powers if power))
    if one.dimensionality != wanted.dimensionality or (is_angular and key != "frequency"):
        raise InputError(f"{key} = {shown(given)} has the wrong dimension; {fix}")
    # A frequency counts whole turns, while Pint counts radians.
    factor = Fraction(one.to(units.turn * wanted if is_angular else wanted).magnitude)
    try:
        return float(number * factor) if isinstance(number, Fraction) else number * float(factor)
    except OverflowError:
        raise InputError(f"{key} = {shown(given)} is too large; {fix}") from None
