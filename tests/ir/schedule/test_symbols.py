import numpy as np
import pytest

from stokesc.ir import polynomial as poly
from stokesc.ir.circuit.fourier import widen
from stokesc.ir.gates import Circuit
from stokesc.ir.layout import EtaLayout
from stokesc.ir.meaning import unitary
from stokesc.ir.schedule.symbols import symbols


@pytest.mark.parametrize(("nx", "band"), [(1, 1), (2, 2), (4, 2), (4, 3), (6, 6), (30, 2), (30, 4)])
def test_the_laplacian_is_exact_on_the_band(nx, band):
    k = np.arange(1 - 2 ** (band - 1) - (band == nx), 2 ** (band - 1))
    expected = -4 * np.sin(np.pi * k / 2**nx) ** 2
    found = poly.evaluate(symbols(nx, band).laplacian, k % 2**band)
    np.testing.assert_allclose(found, expected, atol=1e-10 * np.abs(expected).max())


def test_a_cutoff_keeps_long_registers_small_and_close():
    k = np.random.default_rng(0).integers(2**28, size=200)
    laplacian = symbols(28, 28, 1e-4).laplacian
    assert len(laplacian) < 200
    assert np.abs(poly.evaluate(laplacian, k) + 4 * np.sin(np.pi * k / 2**28) ** 2).max() < 0.01


@pytest.mark.parametrize("band", [1, 2, 3, 5])
@pytest.mark.parametrize("first", [0, 1])
def test_widening_gives_plane_waves(band, first):
    layout = EtaLayout(1, 5, 1, bands=(band,))
    matrix = unitary(Circuit(layout, (*widen(layout, 0, 0, first), *widen(layout, 0, first, 5))))
    waves = np.arange(1 - 2 ** (band - 1), 2 ** (band - 1))
    inputs = [
        sum((k >> bit & 1) << q for bit, q in enumerate(layout.wavenumber_qubits(0))) for k in waves
    ]
    found = matrix[:32, inputs] / matrix[0, 0]
    np.testing.assert_allclose(
        found, np.exp(2j * np.pi * np.outer(np.arange(32), waves) / 32), atol=1e-12
    )
