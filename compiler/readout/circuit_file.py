"""This module names the type of a circuit file that has its whole manifest."""

from typing import TypeAlias

from stokesc.readout.gate_file import GateFile
from stokesc.readout.manifest import Manifest

CircuitFile: TypeAlias = GateFile[Manifest]
