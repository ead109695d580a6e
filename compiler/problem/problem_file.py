"""This module reads the TOML problem file."""

import re
import tomllib
from pathlib import Path
from typing import Any

from stokesc.errors import InputError, LimitError, nearest, shown
from stokesc.files import read_text
from stokesc.limits import MAX_KEY_PARTS, MAX_PROBLEM_BYTES
from stokesc.options import DRAGS, FILE_KEYS, MATERIAL, PARAMETERS

VERSION = 5
FLOW_KEYS = (
    "model",
    *PARAMETERS,
    *MATERIAL,
    *DRAGS,
    "velocity",
    "force",
    "pressure",
    "dye",
    "diffusivity",
    "solid",
    "corners",
    "units",
    "weights",
    "boundary",
    "circuit",
    "version",
)
_SYMBOLS = {
    "L": "length",
    "a": "viscosity",
    "nu": "viscosity",
    "mu": "dynamic_viscosity",
    "rho": "density",
    "epsilon": "eps",
    "T": "time",
    "gamma": "decay",
    "u": "velocity",
    "f": "force",
    "p": "pressure",
    "c": "dye",
    "kappa": "diffusivity",
    "dim": "d",
    "dimensions": "d",
}
# Python's reader takes time and memory as the square of a key's parts. A string that never ends
# runs to the end of its line or of the file, so that no text is searched twice.
_STRING_OR_COMMENT = re.compile(
    r'"""(?:[^"\\]|\\[\s\S]?|"(?!""))*+"{0,5}'
    r"|'''(?:[^']|'(?!''))*+'{0,5}"
    r'|"(?:[^"\\\n]|\\.?)*+"?'
    r"|'[^'\n]*+'?"
    r"|#.*"
)
_LONG_KEY = re.compile(rf"(?:\.[ \t]*+[\w-]++[ \t]*+){{{MAX_KEY_PARTS}}}")


def read_problem_file(path: Path) -> tuple[dict[str, Any], dict[str, Any]]:
    """Return the keys of the flow, and those of the [circuit] table under their Python names."""
    flow = _parse(read_text(path, MAX_PROBLEM_BYTES), path)
    version = flow.pop("version", VERSION)
    if isinstance(version, str):
        raise InputError(f"{path} has its version in quotes; write version = {VERSION}")
    if version not in range(1, VERSION + 1):
        raise InputError(
            f"{path} has version {shown(version)}, not 1 to {VERSION}; upgrade stokesc"
        )
    table = flow.pop("circuit", {})
    if not isinstance(table, dict):
        raise InputError(f"{path}: circuit must be a table; write [circuit] on a line of its own")
    for key in flow:
        if key.replace("_", "-") in FILE_KEYS:
            raise InputError(f"{path}: {key} is an option; move it below a line [circuit]")
        if key not in FLOW_KEYS:
            hint = nearest(_SYMBOLS.get(key, key), FLOW_KEYS)
            raise InputError(f"{path}: unknown key {shown(key)}; {hint}")
    options = {}
    for key, value in table.items():
        if key in FLOW_KEYS:
            raise InputError(f"{path}: {key} describes the flow; move it above [circuit]")
        if (flag := key.replace("_", "-")) not in FILE_KEYS:
            hint = nearest(key, FILE_KEYS)
            raise InputError(f"{path}: unknown key {shown(key)} in [circuit]; {hint}")
        options[FILE_KEYS[flag]] = value
    return flow, options


def _parse(text: str, path: Path) -> dict[str, Any]:
    # Word processors and web pages put these in place of the plain characters.
    plain = text.translate(str.maketrans("“”„‘’\xa0−", '"""\'\' -'))
    for spelling in (text, plain):
        if _LONG_KEY.search(_STRING_OR_COMMENT.sub("_", spelling)):
            raise LimitError(
                f"{path} has a key of more than {MAX_KEY_PARTS} dotted parts, past the limit; "
                "remove it, as no key here has more than three"
            )
    try:
        try:
            return tomllib.loads(text)
        except tomllib.TOMLDecodeError:
            return tomllib.loads(plain)
    except tomllib.TOMLDecodeError as error:
        number = re.search(r"line (\d+)", str(error))
        line = plain.split("\n")[int(number[1]) - 1] if number else ""
        fix = "put formulas and names in double quotes"
        if re.search(r"=\s*-?\d+,\d", line):
            fix = "write decimals with a point"
        elif "\\" in line:
            fix = "write paths with / in place of \\"
        near = f" in {shown(line.strip())}" if line else ""
        raise InputError(f"{path} is not valid TOML: {error}{near}; {fix}") from None
    except (RecursionError, ValueError):
        raise InputError(f"{path} nests too deeply or holds too long a number; mend it") from None
