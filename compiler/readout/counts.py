"""Counts in the forms that users bring them."""

import base64
import io
import math
import re
import zlib
from collections import Counter
from collections.abc import Iterable, Mapping
from numbers import Real
from pathlib import Path
from typing import Any

import numpy as np

from stokesc.errors import InputError, shown
from stokesc.files import parse_json, read_text
from stokesc.limits import MAX_FILE_BYTES

Counts = dict[int, float]
_FORMS = 'give JSON like {"0101": 17}, a list of bit strings, or a saved Sampler result'


def read_counts(path: Path, width: int) -> Counts:
    return parse_counts(read_text(path), width, path)


def parse_counts(text: str, width: int, name: object) -> Counts:
    if not text.strip():
        raise InputError(f"{name} is empty; {_FORMS}")
    if re.fullmatch(r"[01\s]+", text):
        return as_counts([line for line in text.split("\n") if line.strip()], width, name)
    if '"' not in text:
        # What print(counts) shows.
        text = text.replace("'", '"')
    return as_counts(parse_json(text, name, object_pairs_hook=_adding_repeats), width, name)


def _adding_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Counts pasted together may repeat an outcome, and JSON readers would keep only the last."""
    table: dict[str, Any] = {}
    for key, value in pairs:
        both_counts = all(
            type(one) in (int, float) and 0 <= one < 1e30 for one in (table.get(key, -1), value)
        )
        table[key] = table[key] + value if both_counts else value
    return table


def as_counts(given: Any, width: int, name: object = "the counts") -> Counts:
    """Outcomes as integers, with the number of shots that gave each."""
    if arrays := _bit_arrays(given):
        if len(arrays) > 1:
            raise InputError(f"{name} holds {len(arrays)} results; save that of this circuit alone")
        given = _unpacked(arrays[0], name)
    if isinstance(given, list) and len(given) == 1 and isinstance(given[0], Mapping):
        given = given[0]
    if isinstance(given, Mapping) and isinstance(given.get("counts"), Mapping):
        given = given["counts"]
    if isinstance(given, list | tuple) and all(isinstance(one, str) for one in given):
        given = Counter(given)
    if not isinstance(given, Mapping):
        raise InputError(f"{name} holds no counts; {_FORMS}")
    counts: Counts = {}
    for key, shots in given.items():
        outcome = _outcome(key, width, name)
        if isinstance(shots, str) and re.fullmatch(r"\s*[0-9]{1,18}\s*", shots):
            shots = int(shots)
        if isinstance(shots, bool) or not isinstance(shots, Real) or shots < 0 or not shots < 1e30:
            raise InputError(
                f"{name}: {shown(key)} has the count {shown(shots)}; counts are numbers from 0"
            )
        counts[outcome] = counts.get(outcome, 0.0) + float(shots)
    if not math.fsum(counts.values()):
        raise InputError(f"{name} holds no shots; {_FORMS}")
    return counts


def _outcome(key: object, width: int, name: object) -> int:
    text = hex(key) if isinstance(key, int) else "".join(str(key).split()).replace("_", "").lower()
    if re.fullmatch(r"[01]+", text):
        found = len(text)
    elif re.fullmatch(r"0x[0-9a-f]+|0b[01]+", text):
        found = max(width, int(text, 0).bit_length())
    else:
        raise InputError(f"{name}: {shown(key)} is neither bits nor hexadecimal; {_FORMS}")
    if found != width:
        raise InputError(
            f"{name}: an outcome has {found} bits, but this circuit measures {width}; "
            "use the counts of this very file"
        )
    return int(text, 16 if text.startswith("0x") else 2)


def _bit_arrays(tree: Any) -> list[Any]:
    """RuntimeEncoder's bit arrays. Its own decoder would import classes that the file names."""
    found, pending = [], [tree]
    while pending:
        node = pending.pop()
        if isinstance(node, dict) and node.get("__type__") == "BitArray":
            found.append(node.get("__value__"))
        elif isinstance(node, dict | list):
            children: Iterable[Any] = node.values() if isinstance(node, dict) else node
            pending += (child for child in children if isinstance(child, dict | list))
    return found


def _unpacked(encoded: Any, name: object) -> dict[str, int]:
    try:
        packed = base64.b64decode(encoded["array"]["__value__"])
        stream = io.BytesIO(zlib.decompressobj().decompress(packed, MAX_FILE_BYTES))
        np.lib.format.read_magic(stream)
        shape, fortran_order, dtype = np.lib.format.read_array_header_1_0(stream)
        bits = encoded["num_bits"]
        if dtype != np.uint8 or not 0 < bits <= 8 * shape[-1] <= 4096:
            raise ValueError
        shots = np.frombuffer(stream.read(), dtype).reshape(
            shape, order="F" if fortran_order else "C"
        )
        rows, times = np.unique(shots.reshape(-1, shape[-1]), axis=0, return_counts=True)
        return {
            f"{int.from_bytes(row.tobytes()):0{bits}b}": int(n)
            for row, n in zip(rows, times, strict=True)
        }
    except MemoryError:
        raise
    except Exception:
        raise InputError(f"{name} holds a damaged Sampler result; save it again") from None
