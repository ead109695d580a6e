import csv

import numpy as np
import oracle
import pytest
from matplotlib.image import imread
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOXML import vtkXMLImageDataReader

import stokesc
from stokesc.readout.counts import Counts
from stokesc.readout.decoder import decode_counts
from stokesc.running.simulate import exact_outcomes
from stokesc.running.sources import open_circuit


def some_fields(d, components):
    u, errors = oracle.random_fields(0, d, 2)
    return stokesc.Fields(
        u[list(components)],
        u[0] + 1,
        6.0,
        components,
        0.5,
        abs(errors[list(components)]),
        abs(errors[0]),
        10,
    )


@pytest.mark.parametrize(
    ("d", "components"), [(1, (0,)), (2, (1,)), (2, (0, 1)), (3, (0, 1, 2)), (3, (2,))]
)
def test_every_format_holds_the_same(tmp_path, d, components):
    fields = some_fields(d, components)
    for suffix in ("npz", "csv", "vti"):
        fields.save(tmp_path / f"f.{suffix}")
    fields.plot(tmp_path / "f.png")
    assert imread(tmp_path / "f.png").std() > 0.05
    np.testing.assert_array_equal(np.load(tmp_path / "f.npz")["u_error"], fields.u_error)
    reader = vtkXMLImageDataReader()
    reader.SetFileName(str(tmp_path / "f.vti"))
    reader.Update()
    image = reader.GetOutput()
    arrays = {
        name: vtk_to_numpy(image.GetPointData().GetArray(name)) for name in ("u", "p", "p_error")
    }
    rows = list(csv.DictReader((tmp_path / "f.csv").read_text().splitlines()))
    assert len(rows) == image.GetNumberOfPoints() == 4**d
    for row in rows:
        point = [float(row.get(name, 0)) for name in "xyz"]
        cell, index = tuple(round(x / 1.5) for x in point[:d]), image.FindPoint(point)
        assert float(row["p"]) == arrays["p"][index] == fields.p[cell]
        assert float(row["p_error"]) == arrays["p_error"][index] == fields.p_error[cell]
        for values, axis in zip(fields.u, components, strict=True):
            assert float(row[f"u_{'xyz'[axis]}"]) == arrays["u"][index, axis] == values[cell]


@pytest.mark.parametrize(
    ("nx", "band", "shots"), [(4, "auto", 200_000), (3, "full", 500_000), (7, "auto", 100_000)]
)
def test_error_bars_cover_shot_noise_even_with_under_a_shot_a_cell(nx, band, shots):
    result = stokesc.compile(stokesc.Problem.vortex(nx=nx, length=16), band=band, tol=0.05)
    file, exact = open_circuit(result), stokesc.simulate(result)
    probabilities, random = exact_outcomes(file)[0], np.random.default_rng(0)
    scores = []
    for _ in range(30):
        drawn = random.multinomial(shots, probabilities / probabilities.sum())
        fields = decode_counts(
            Counts({int(i): drawn[i] for i in np.flatnonzero(drawn)}, file.manifest.layout.qubits),
            file.manifest.decoder("f"),
        )
        scores.append(
            [
                np.mean(((fields.u - exact.u) / fields.u_error) ** 2),
                np.mean(((fields.p - exact.p) / fields.p_error) ** 2),
            ]
        )
    np.testing.assert_allclose(np.sqrt(np.mean(scores, axis=0)), 1, atol=0.15)


def test_the_stated_shots_bring_the_noise_to_the_tolerance(vortex):
    exact, sampled = (
        stokesc.simulate(vortex),
        stokesc.simulate(vortex, shots=vortex.report["shots"], seed=1),
    )
    noise = [
        np.linalg.norm(sampled.u_error) / np.linalg.norm(exact.u),
        np.linalg.norm(sampled.p_error) / np.linalg.norm(exact.p),
    ]
    assert max(noise) == pytest.approx(0.01, rel=0.02)
