"""This module knows the units of length, by the names that files and people give them."""

from collections.abc import Iterable, Mapping
from typing import Any

from stokesc.errors import InputError, shown

_SQUARE_METRES_A_DARCY = 9.869233e-13
# In one cubic metre a second.
_MICROLITRES_A_MINUTE = 6e10
METRES = {"nm": 1e-9, "µm": 1e-6, "mm": 1e-3, "cm": 1e-2, "m": 1.0}
_SPELLINGS = {
    "nm": ("nanometer", "nanometre"),
    # ImageJ writes the letter as an escape.
    "µm": ("um", "µ", "\\u00b5m", "micron", "micrometer", "micrometre"),
    "mm": ("millimeter", "millimetre"),
    "cm": ("centimeter", "centimetre"),
    "m": ("meter", "metre"),
}
# Files may state these units too. Each is given as a multiple of one in `METRES`.
_OTHER_UNITS = {
    ("pm", "picometer", "picometre"): ("nm", 1e-3),
    ("å", "\\u00c5", "\\u212b", "angstrom", "ångström", "ångstrom", "angstroem"): ("nm", 0.1),
    ("in", "inch", "inches"): ("mm", 25.4),
    ("dm", "decimeter", "decimetre"): ("m", 0.1),
    ("km", "kilometer", "kilometre"): ("m", 1e3),
}


def _is_spelt(name: str, spellings: Iterable[str]) -> bool:
    """Return whether the name is one of the spellings, in the singular or the plural.

    Case folding also joins the micro sign to the Greek letter, and the two forms of Å.
    """
    word = name.strip().casefold()
    # Only a whole word has a plural: ms is no number of metres.
    words = {word, word.removesuffix("s") if len(word) > 3 else word}
    return any(spelling.casefold() in words for spelling in spellings)


def length_unit(name: str) -> str:
    """Return the symbol in `METRES` of the unit with this name, or "" if there is none."""
    return next((unit for unit in METRES if _is_spelt(name, (unit, *_SPELLINGS[unit]))), "")


def stated_length_unit(name: str) -> tuple[str, float] | None:
    """Return a unit that a file names as a symbol in `METRES` and a factor, or None if unknown."""
    if symbol := length_unit(name):
        return symbol, 1.0
    return next((unit for names, unit in _OTHER_UNITS.items() if _is_spelt(name, names)), None)


def unit_of(table: object) -> str | None:
    """Return the unit of length that a problem's table `units` names, if it names any."""
    if table == {}:
        return None
    if isinstance(table, Mapping) and table.keys() <= {"length", "system"}:
        named = [length_unit(str(table["length"]))] if "length" in table else []
        named += ["m" * (str(table["system"]).upper() == "SI")] if "system" in table else []
        if all(named) and len(set(named)) == 1:
            return named[0]
    raise InputError(
        f'units cannot be {shown(table)}; give either system = "SI", or length as one of '
        f"{', '.join(METRES)}"
    )


def darcies_a_square(unit: str) -> float:
    """Return how many darcy the square of a unit of length is."""
    return METRES[unit] ** 2 / _SQUARE_METRES_A_DARCY


def unit_names(unit: str | None, is_si: bool, space: int, has_density: bool) -> dict[str, str]:
    """Return the unit of each kind of result, as far as the `unit` of length and `is_si` tell it.

    `space` is 3, or less where results are for a unit depth. Unless the problem `has_density`, a
    pressure and a force are divided by it.
    """
    if not unit:
        return {}

    def power(exponent: int) -> str:
        return {0: "", 1: unit}.get(exponent, f"{unit}^{exponent}")

    time = "/s" if is_si else " per unit of time"
    names = {"permeability": power(2), "drag": power(space - 2)}
    names |= dict.fromkeys(("velocity", "mean"), unit + time)
    names |= dict.fromkeys(("flow-rate", "flow_rate"), power(space) + time)
    if is_si:
        newtons = "N" if space == 3 else f"N/{power(3 - space)}"
        force = newtons if has_density else f"{power(space + 1)}/s^2"
        names |= dict.fromkeys(("force", "drag_force"), force) | {"energy": "m^2/s^2"}
        names |= dict.fromkeys(("pressure", "pressure-drop"), "Pa" if has_density else "m^2/s^2")
        names["hydraulic_resistance"] = f"Pa s/{power(space)}" if has_density else ""
    return {name: text for name, text in names.items() if text}


def in_lab_units(value: Any, unit: str | None) -> tuple[Any, str] | None:
    """Return a flow rate or a hydraulic resistance in µL/min, if its `unit` is the SI one."""
    if unit == "m^3/s":
        return value * _MICROLITRES_A_MINUTE, "µL/min"
    return (value / _MICROLITRES_A_MINUTE, "Pa per µL/min") if unit == "Pa s/m^3" else None
