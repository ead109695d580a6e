"""This module parses what the text headers of NRRD, MetaImage and AmiraMesh have in common: lines,
numbers and names.
"""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from stokesc.errors import InputError, shown
from stokesc.files import decode_text, is_wide_text, read_bytes, read_head

# A header may list a data file for each slice, or carry a long history of its editing.
HEADER_BYTES = 2**22
_MOST_QUOTED = 3
_NUMBER_FORMAT = re.compile(r"[^%]*%\d{0,2}[diu][^%]*")


def bytes_for_parsing(path: Path, count: int | None = None) -> bytes:
    """Return a file's first `count` bytes, or all of them, with UTF-16 or UTF-32 made UTF-8."""
    data = read_bytes(path) if count is None else read_head(path, count)
    return decode_text(data, path).encode() if is_wide_text(data[:64]) else data


def header_lines(path: Path) -> Iterator[tuple[str, int]]:
    """Yield each line without its end, and the offset of the byte that follows it.

    The first line shows how lines end. That keeps a first value of 10 from being taken for the
    second half of a CR LF.
    """
    head = bytes_for_parsing(path, HEADER_BYTES)
    first_end = re.search(rb"\r+\n|\n|\r", head)
    line_end = b"\r" if first_end and first_end[0] == b"\r" else b"\n"
    start = 0
    while start < len(head):
        end = head.find(line_end, start) + 1 or len(head)
        # A line of binary values is no text, and its reader will refuse it by its content.
        line = head[start:end].replace(b"\0", b"?")
        yield decode_text(line, path).strip(), end
        start = end


def bad_field(path: Path, field: str, value: str, expected: str) -> InputError:
    """Return the refusal of a header whose `field` has a `value` other than what is `expected`."""
    return InputError(
        f"{path} has {shown(value)} as its {field}, which must be {expected}; mend the header, or "
        "save it again"
    )


def numbers_in(path: Path, field: str, value: str, count: int) -> list[float]:
    """Parse the `value` of a `field` as exactly `count` numbers."""
    try:
        numbers = [float(word) for word in re.split(r"[\s,;]+", value.strip(" \t,;"))]
    except ValueError:
        numbers = []
    if len(numbers) != count:
        wanted = "a number" if count == 1 else f"{count} numbers"
        raise bad_field(path, field, value, f"{wanted}, with a point for any decimals")
    return numbers


def integers_in(path: Path, field: str, value: str, least: int) -> list[int]:
    """Parse the `value` of a `field` as one or more integers, none of them below `least`."""
    words = re.split(r"[\s,;]+", value.strip(" \t,;"))
    if not all(re.fullmatch(r"[-+]?[0-9]{1,12}", word) and int(word) >= least for word in words):
        raise bad_field(path, field, value, f"whole numbers from {least}")
    return [int(word) for word in words]


def integer_in(path: Path, field: str, value: str, least: int) -> int:
    """Parse the `value` of a `field` as one integer that is not below `least`."""
    first, *others = integers_in(path, field, value, least)
    if others:
        raise bad_field(path, field, value, "one whole number")
    return first


def numbered_names(path: Path, pattern: str, numbers: range) -> list[str]:
    """Return the names that a printf `pattern`, such as slice%03d.raw, gives the `numbers`."""
    if not _NUMBER_FORMAT.fullmatch(pattern) or len(numbers) > HEADER_BYTES:
        raise bad_field(path, "data files", pattern, "a name with one %d, and a range of numbers")
    return [pattern % number for number in numbers]


def beside(header: Path, name: str) -> Path:
    """Return the path of a data file that a header names, perhaps as Windows writes it."""
    return header.parent / name.replace("\\", "/")


def unread_lines_warning(path: Path, lines: Sequence[str]) -> list[str]:
    """Warn of header lines that the format does not define, since another program may obey them."""
    if not lines:
        return []
    quoted = ", ".join(shown(line) for line in lines[:_MOST_QUOTED])
    more = f" and {len(lines) - _MOST_QUOTED} more" if len(lines) > _MOST_QUOTED else ""
    return [
        f"{path.name} has lines that its format does not define, and they are not applied: "
        f"{quoted}{more}; if they change the labels, the size or the part that is used, say so "
        "with labels, invert, pixel or crop; if they exchange axes, exchange the problem's sides"
    ]
