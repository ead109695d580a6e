"""This module reads files however they were saved, and writes them all or not at all."""

import codecs
import json
import os
import secrets
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from stokesc.errors import InputError
from stokesc.limits import MAX_FILE_BYTES

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path, limit: int = MAX_FILE_BYTES) -> bytes:
    """Return a file's contents, or refuse one of more than `limit` bytes."""
    try:
        too_large = path.stat().st_size > limit
        with path.open("rb") as stream:
            # Pipes and devices have no size, so the read is bounded too.
            data = b"" if too_large else stream.read() if path.is_file() else stream.read(limit + 1)
    except (OSError, ValueError) as error:
        raise _unreadable(path, error) from None
    if too_large or len(data) > limit:
        raise InputError(
            f"{path} is larger than the limit of {limit >> 20} MiB; use a smaller file"
        )
    return data


def read_head(path: Path, count: int) -> bytes:
    """Return the first bytes of a file of any size."""
    try:
        with path.open("rb") as stream:
            return stream.read(count)
    except (OSError, ValueError) as error:
        raise _unreadable(path, error) from None


def _unreadable(path: Path, error: Exception) -> InputError:
    cause = getattr(error, "strerror", None) or error
    return InputError(f"cannot read {path}: {cause}; check the name")


def _encoding_of(data: bytes) -> str:
    encoding = next((codec for mark, codec in _MARKS if data.startswith(mark)), "utf-8")
    head = data[:4096]
    if encoding == "utf-8" and head.count(0) > len(head) // 4:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    return encoding


def is_wide_text(head: bytes) -> bool:
    """Return whether a file that starts so is text in UTF-16 or UTF-32."""
    encoding = _encoding_of(head)
    if encoding.startswith("utf-8"):
        return False
    # Binary values have many zero bytes too, but do not decode to ASCII letters.
    text = head.decode(encoding, errors="ignore")
    return sum(" " <= letter <= "~" for letter in text) > len(text) / 2


def decode_text(data: bytes, name: object) -> str:
    """Decode UTF-8, UTF-16, UTF-32 or a Windows code page, and make every line end a newline.

    Only comments, titles and file names go beyond ASCII, so no code page can change a number.
    """
    encoding = _encoding_of(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        text = data.decode("cp1252", errors="replace") if encoding.startswith("utf-8") else "\0"
    if "\0" in text:
        raise InputError(f"{name} is not a text file; save it as UTF-8 text")
    return text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a")


def read_text(path: Path, limit: int = MAX_FILE_BYTES) -> str:
    """Return a text file's contents, in whichever encoding it was saved."""
    return decode_text(read_bytes(path, limit), path)


def parse_json(text: str, name: object, **options: Any) -> Any:
    """Parse JSON, and name the file `name` and the place in any refusal."""
    try:
        return json.loads(text, **options)
    except InputError:
        raise
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(f"{name} is not valid JSON: {error.msg} at {place}; mend it") from None
    except (RecursionError, ValueError):
        raise InputError(f"{name} nests too deeply or holds too long a number; mend it") from None


def json_bytes(value: Any) -> bytes:
    """Return the value as indented JSON, ready to be written."""
    return (json.dumps(value, indent=2) + "\n").encode()


def check_outputs(outputs: list[Path | None], inputs: list[Path | None]) -> None:
    """Refuse, before any long work, outputs that cannot be written or would destroy something."""
    taken = {path.resolve() for path in inputs if path}
    for path in filter(None, outputs):
        if path.is_dir():
            raise InputError(f"cannot write {path}: it is a folder; name a file")
        if not path.parent.is_dir():
            raise InputError(f"cannot write {path}: the folder {path.parent} does not exist")
        # One file may have two names, by a link or on a disk that ignores case.
        is_alias = path.is_file() and any(
            other.exists() and other.samefile(path) for other in taken
        )
        if path.resolve() in taken or is_alias:
            raise InputError(f"{path} is already an input or output of this command; use another")
        taken.add(path.resolve())


def write_files(contents: Mapping[Path, bytes]) -> None:
    """Write every file beside its place first, and only then move them all in."""
    staged: dict[Path, Path] = {}
    path = Path()
    try:
        for path, data in contents.items():
            if path.exists() and not path.is_file():
                # A pipe or a device such as /dev/stdout must be written to, not replaced.
                path.write_bytes(data)
                continue
            target = path.resolve()
            staged[target] = target.with_name(f".stokesc-{secrets.token_hex(6)}.tmp")
            with staged[target].open("xb") as stream:
                stream.write(data)
                stream.flush()
                os.fsync(stream.fileno())
            if target.exists():
                staged[target].chmod(target.stat().st_mode)
        for path, temporary in staged.items():
            temporary.replace(path)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}; choose another place") from None
    finally:
        for temporary in staged.values():
            temporary.unlink(missing_ok=True)
