"""This module lists the formats of volumes that have a header.

A new one needs its reader, and a line here.
"""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple, TypeAlias

from stokesc.formats.scan import Scan
from stokesc.formats.scan_keys import ScanKeys
from stokesc.formats.volumes.amira_files import read_amira
from stokesc.formats.volumes.meta_images import read_meta_image
from stokesc.formats.volumes.nifti_files import read_nifti
from stokesc.formats.volumes.nrrd_files import read_nrrd

VolumeReader: TypeAlias = Callable[[Path, ScanKeys], Scan]


class VolumeFormat(NamedTuple):
    """A format is known by the `signatures` that its files start with, or by their `suffixes`."""

    read: VolumeReader
    signatures: tuple[bytes, ...]
    suffixes: tuple[str, ...]


VOLUME_FORMATS = (
    VolumeFormat(read_nrrd, (b"NRRD000",), (".nrrd", ".nhdr")),
    VolumeFormat(read_amira, (b"# AmiraMesh", b"# Avizo"), (".am",)),
    VolumeFormat(read_nifti, (), (".nii", ".nii.gz", ".hdr", ".hdr.gz")),
    VolumeFormat(read_meta_image, (), (".mha", ".mhd")),
)


def volume_reader(head: bytes, path: Path) -> VolumeReader | None:
    """Return the reader for a file that starts with `head`, or None if it has no such header."""
    for known in VOLUME_FORMATS:
        if head.startswith(known.signatures) or path.name.lower().endswith(known.suffixes):
            return known.read
    return None
