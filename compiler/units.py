"""Units of length, by the names that files and people give them."""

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
