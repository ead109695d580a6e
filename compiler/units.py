"""Units of length, by the names that files and people give them."""

from collections.abc import Mapping

from stokesc.errors import InputError, shown

_SQUARE_METRES_A_DARCY = 9.869233e-13
METRES = {"nm": 1e-9, "µm": 1e-6, "mm": 1e-3, "cm": 1e-2, "m": 1.0}
_SPELLINGS = {
    "nm": ("nanometer", "nanometre"),
    # ImageJ writes the letter as an escape, and others write the Greek one.
    "µm": ("um", "μm", "\\u00b5m", "micron", "micrometer", "micrometre"),
    "mm": ("millimeter", "millimetre"),
    "cm": ("centimeter", "centimetre"),
    "m": ("meter", "metre"),
}


def length_unit(name: str) -> str:
    """Its symbol in `METRES`, or nothing if it is unknown."""
    name = name.strip()
    word = name.lower().removesuffix("s")
    return next((unit for unit in METRES if name == unit or word in _SPELLINGS[unit]), "")


def unit_of(table: object) -> str | None:
    """The unit of length that a problem's table `units` names, if it names any."""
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
    """How many darcy the square of a unit of length is."""
    return METRES[unit] ** 2 / _SQUARE_METRES_A_DARCY
