"""The Fourier transform of any length, against NumPy's."""

import numpy as np
import pytest
from builders import on

from stokesc.ir.circuit.ancillas import Ancillas
from stokesc.ir.gates import inverse
from stokesc.ir.meaning import apply
from stokesc.ir.scattering.digits import AxisDigits
from stokesc.passes.synthesis.arithmetic.fourier_transform import fourier_transform
from stokesc.passes.synthesis.arithmetic.phase_gradient import prepare_gradient


@pytest.mark.parametrize(
    ("length", "is_mirrored"),
    [
        (2, False),
        (8, False),
        (3, False),
        (7, False),
        (11, False),
        (12, True),
        (15, False),
        (50, True),
    ],
)
def test_it_is_fouriers_up_to_a_phase_on_each_cell_and_each_mode(length, is_mirrored):
    digits = AxisDigits.of(length, is_mirrored)
    width = digits.width
    gradient = range(width, width + digits.binary_digits)
    qubits = gradient.stop + 2
    gates = fourier_transform(
        digits, range(width), gradient, Ancillas(range(gradient.stop, qubits))
    )
    preparing = prepare_gradient(gradient)
    codes = np.flatnonzero(digits.is_used)
    given = np.zeros((2**qubits, length), complex)
    given[codes, range(length)] = 1
    found = apply(on(qubits, *preparing, *gates, *inverse(preparing)), given)[codes]
    fourier = np.fft.fft(np.eye(length), norm="ortho")
    ratios = found / fourier[np.ix_(digits.wavenumbers[codes], digits.cells[codes])]
    assert (
        sorted(digits.cells[codes])
        == sorted(digits.wavenumbers[codes] % length)
        == [*range(length)]
    )
    assert np.abs(ratios) == pytest.approx(1)
    assert ratios == pytest.approx(np.outer(ratios[:, 0], ratios[0]) / ratios[0, 0])
