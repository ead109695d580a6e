"""This module recognises meshes and drawings, which hold no voxels, and says how to
convert them.
"""

import re
from pathlib import Path

from stokesc.errors import InputError

_VOXELISE = (
    "turn it into voxels first, such as by numpy.save('solid.npy', "
    "trimesh.load_mesh(FILE).voxelized(PITCH).fill().matrix), and give that file with pixel = PITCH"
)
_RASTERISE = (
    "export the layer as a black and white PNG first, such as from KLayout or Inkscape, and give "
    "that file with pixel = the side of one pixel"
)
_FIXES = {
    "a surface mesh": _VOXELISE,
    "a CAD model": f"export it as STL, then {_VOXELISE.replace(' first', '')}",
    "a drawing": _RASTERISE,
    "a mask layout": _RASTERISE,
}
_SUFFIXES = {
    "a surface mesh": (".stl", ".obj", ".ply", ".off", ".3mf", ".glb"),
    "a CAD model": (".step", ".stp", ".iges", ".igs"),
    "a drawing": (".dxf", ".dwg", ".svg", ".pdf", ".eps"),
    "a mask layout": (".gds", ".gds2", ".gdsii", ".oas", ".cif"),
}
_SIGNATURES = {
    ("a surface mesh", "STL"): re.compile(rb"(?i)\s*solid\b[^\n]*\s+facet\s+normal"),
    ("a drawing", "DXF"): re.compile(rb"\s*0\s+SECTION\s|AutoCAD Binary DXF"),
    ("a mask layout", "GDS"): re.compile(rb"\x00\x06\x00\x02..\x00\x1c\x01\x02", re.DOTALL),
}


def refuse_drawing(path: Path, head: bytes) -> None:
    """Raise an `InputError` if the file's suffix or its first bytes show a mesh or a drawing."""
    suffix = path.suffix.lower()
    found = [(kind, suffix[1:].upper()) for kind, known in _SUFFIXES.items() if suffix in known]
    found += [names for names, signature in _SIGNATURES.items() if signature.match(head)]
    if found:
        kind, name = found[0]
        raise InputError(f"{path} is {kind} ({name}), and holds no voxels; {_FIXES[kind]}")
