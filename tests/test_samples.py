from pathlib import Path

import numpy as np
import pyqasm
import pytest
import qdk
import qdk.openqasm
from scipy.special import erf

import stokesc

SAMPLES = Path(__file__).parent.parent / "samples"
CNOTS = {
    "abc": 40,
    "blob-3d": 810,
    "block": 125_000,
    "cavity": 9300,
    "channel": 43,
    "couette": 1600,
    "dipole": 580,
    "discs": 64_000,
    "duct": 225,
    "dye-cavity": 16_400,
    "dye-cells": 2310,
    "dye-shear": 76,
    "entrance": 13_800,
    "four-roll-mill": 29,
    "from-files": 117,
    "hardware": 37,
    "junction": 550_000,
    "kolmogorov": 37,
    "localised-force": 863,
    "oscillating-channel": 8490,
    "pillars": 60_700,
    "porous": 139_000,
    "probe": 10_100,
    "rock": 193_000,
    "shear-layer": 105,
    "step": 121_000,
    "vortex": 82,
    "water-blob": 240,
}


def kolmogorov(y):
    return (1 - np.exp(-1)) * np.sin(2 * np.pi * y)


def shear_layer(y):
    width = np.sqrt(0.06**2 + 4 * 0.002 * 0.5)
    return erf((y - 0.25) / width) - erf((y - 0.75) / width) - 1


CLOSED_FORMS = {"kolmogorov": kolmogorov, "shear-layer": shear_layer}


def load_in_other_tools(text):
    """Neither expands the definitions here, which would take minutes."""
    qdk.init()
    qdk.openqasm.import_openqasm(text, name="flow", program_type=qdk.openqasm.ProgramType.File)
    assert pyqasm.loads(text).original_program.statements


def test_the_papers_circuit_loads_in_other_tools():
    text = stokesc.compile(method="paper").qasm()
    assert "gate mcrz" in text
    load_in_other_tools(text)


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("*.toml")), ids=lambda path: path.stem)
def test_a_sample_verifies_and_gets_no_dearer(path):
    result = stokesc.compile(stokesc.Problem.from_file(path))
    verification = stokesc.verify(result)
    assert verification.passed
    load_in_other_tools(result.qasm())
    # Two textbook flows have a speed, a width and a viscosity of 1.
    expected = "Reynolds number is 1." if path.stem in ("entrance", "step") else "model gap"
    assert all(expected in warning for warning in result.warnings)
    # The search can end elsewhere with another machine's rounding.
    assert result.report["cx"] <= 1.05 * CNOTS[path.stem]
    if path.stem in CLOSED_FORMS:
        exact = np.zeros((2, 32, 32))
        exact[0] = CLOSED_FORMS[path.stem](np.arange(32) / 32)
        grid, circuit = (
            np.linalg.norm(f.u - exact) / np.linalg.norm(exact)
            for f in (verification.reference, verification.fields)
        )
        assert grid < 0.01
        assert circuit <= grid + verification.tolerance
