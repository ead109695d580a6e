import json
from pathlib import Path

import pytest
from matplotlib.image import imread


@pytest.fixture
def study(cli):
    def tables(name):
        assert cli(f"study {name} --quick -o out").code == 0
        pictures = list(Path("out").glob(f"{name}-*.png"))
        assert pictures
        assert all(imread(picture).std() > 0.03 for picture in pictures)
        assert "## Findings" in Path(f"out/{name}.md").read_text()
        return json.loads(Path(f"out/{name}.json").read_text())["tables"]

    return tables


def test_collocated_converges_with_the_grid(study):
    coarse, fine = study("collocated")["grids"]
    assert fine["error"] < 2e-3
    assert coarse["error"] / fine["error"] == pytest.approx(16, rel=0.2)


def test_vortex(study):
    rows = study("vortex")["methods"]
    for paper, ladder, fourier in (rows[:3], rows[3:]):
        assert paper["cx"] > 100 * ladder["cx"] > 100 * fourier["cx"]
        assert (paper["source"], fourier["source"]) == ("emulation", "gates on Aer")
        assert max(ladder["velocity_error"], fourier["velocity_error"]) <= 0.1
    assert rows[3]["reference_against_analytic"] > rows[0]["reference_against_analytic"]


def test_convergence(study):
    tables = study("convergence")
    orders, changes = tables["orders"][0], {row["change"]: row for row in tables["changes"]}
    assert 1 <= orders["kink_in_nq"] < 3 < orders["smooth_in_nq"]
    assert orders["velocity_in_eps"] == pytest.approx(1, abs=0.1)
    assert changes["dt 0.02"]["against_reference"] < changes["baseline"]["against_reference"]


def test_the_circuit_grows_more_slowly_than_classical_sampling(study):
    loose, tight = study("crossover")["costs"]
    assert tight["classical_operations"] > 30 * loose["classical_operations"]
    assert 3 < tight["gates_total"] / loose["gates_total"] < 30


def test_steady_is_of_first_order(study):
    rows = study("steady")["errors"]
    assert [row["velocity_error"] for row in rows] == pytest.approx(
        [1.73e-2, 9.04e-3, 4.64e-3, 2.35e-3], rel=0.08
    )
    assert all(
        0.8 < row[f"{name}_order"] < 1.05 for row in rows[1:] for name in ("velocity", "pressure")
    )


def test_trotter_bound(study):
    tables = study("trotter-bound")
    steps = tables["step_errors"]
    assert steps[0]["error"] / steps[1]["error"] == pytest.approx(4, rel=0.05)
    assert [row["within_bound"] for row in steps] == [True] * 3 + [False] * 3
    assert all(row["hold"] for row in tables["commutators"])
    assert tables["gate_counts"][1]["closed_forms_W1_W5"] == 1_339_736
    for row in tables["gate_counts"]:
        assert row["cx"] < row["closed_forms_W1_W5"]
        assert row["cW5_summed"] == 32 * row["nx"] ** 2 + 72 * row["nx"] + 40


def test_success(study):
    tables = study("success")
    assert all(row["ratio"] == pytest.approx(1, abs=0.1) for row in tables["probabilities"])
    threshold = tables["threshold"][0]["lambda_max_T"]
    assert threshold == pytest.approx(4 * (2**0.5 - 1) / 2)
    above = max(row["uniform_force"] for row in tables["reading"] if row["q"] >= threshold)
    assert tables["reading"][0]["uniform_force"] > 10 * above


def test_complexity(study):
    for row in study("complexity")["crossovers"]:
        assert row["paper_exponents"] == 9
        assert row["our_evolution"] <= row["with_loading"]
        assert row["with_loading_and_readout"] is None


def test_walls(study):
    rows = study("walls")["circuits"]
    assert len(rows) == 10
    for row in rows:
        assert row["verified"]
        # The entrance length looks for a change of 1%, and a quick run's spheres have 16 cells.
        is_length, is_sphere = row["flow"] == "entrance", "spheres" in row["flow"]
        assert row["circuit"] == pytest.approx(row["reference"], rel=0.1 if is_length else 0.02)
        published = pytest.approx(row["published"], rel=0.1 if is_sphere else 0.02)
        assert row["refined_reference"] == published
