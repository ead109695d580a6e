"""tests/stored holds what each version of the formats wrote. Those files never change."""

import json
import shutil

import numpy as np
import oracle
import pytest

import stokesc


@pytest.fixture
def copied(root, tmp_path):
    return lambda version: shutil.copytree(
        root / f"tests/stored/version-{version}", tmp_path, dirs_exist_ok=True
    )


def assert_same_arrays(now, then):
    now, then = np.load(now), np.load(then)
    for key in then:
        np.testing.assert_allclose(now[key], then[key], atol=1e-9)


@pytest.mark.parametrize(
    ("version", "circuit", "problem"),
    [
        (1, "hardware", "hardware"),
        (2, "band", "band"),
        (2, "waves", "waves"),
        (2, "channel", "channel"),
        (2, "mean", "channel"),
        (3, "inlet", "inlet"),
        (3, "energy", "inlet"),
        (3, "mirror", "mirror"),
        (3, "wide", "wide"),
        (3, "amplified", "wide"),
        (4, "phase", "phase"),
        (4, "tensor", "tensor"),
        (4, "chip", "chip"),
        (4, "pump", "pump"),
        (5, "scattering", "scattering"),
        (5, "spheres", "spheres"),
        (5, "dye", "dye"),
        (5, "pumped", "pumped"),
        (5, "conduction", "conduction"),
    ],
)
def test_a_circuit_verifies_by_its_manifest_and_by_its_problem(copied, version, circuit, problem):
    folder = copied(version)
    assert stokesc.verify(folder / f"{circuit}.qasm").passed
    assert stokesc.verify(folder / f"{circuit}.qasm", folder / f"{problem}.toml").passed


@pytest.mark.parametrize(
    ("version", "name"), [(1, "hardware"), (2, "band"), (2, "waves"), (3, "mirror")]
)
def test_a_job_record_gives_the_same_raw_fields(copied, cli, version, name):
    copied(version)
    assert cli(f"result {name}.job.json --raw -o now.npz").code == 0
    assert_same_arrays("now.npz", f"{name}.npz")


@pytest.mark.parametrize("name", ["band", "waves"])
def test_counts_are_corrected_by_their_twin(copied, cli, name):
    copied(2)
    ran = cli(f"decode {name}.qasm {name}.counts.json --twin {name}.twin.json -o now.npz")
    assert (ran.code, "its twin" in ran.err) == (0, True)
    truth = stokesc.simulate(f"{name}.qasm").u
    corrected, raw = (
        oracle.error(np.load(file)["u"], truth) for file in ("now.npz", f"{name}.npz")
    )
    assert corrected < raw


@pytest.mark.parametrize("suffix", ["npz", "csv", "vti"])
def test_fields_start_a_new_run(copied, suffix):
    folder = copied(2)
    problem = stokesc.Problem(
        nx=[3, 2], length=[2, 1], time=1, velocity={"file": str(folder / f"channel.{suffix}")}
    )
    found = [field.on_grid() for field in problem.velocity]
    np.testing.assert_allclose(found, np.load(folder / "channel.npz")["u"], atol=1e-9)


@pytest.mark.parametrize(
    "edit", [lambda row: row[::-1], lambda row: [one.upper().replace("_", " ") for one in row]]
)
def test_a_table_stays_ours_after_a_spreadsheet(copied, edit):
    folder = copied(2)
    rows = [line.split(",") for line in (folder / "channel.csv").read_text().splitlines()]
    (folder / "edited.csv").write_text("\n".join(",".join([*edit(row), "note"]) for row in rows))
    problem = stokesc.Problem(
        nx=[3, 2], length=[2, 1], time=1, velocity={"file": str(folder / "edited.csv")}
    )
    found = [field.on_grid() for field in problem.velocity]
    np.testing.assert_allclose(found, np.load(folder / "channel.npz")["u"], atol=1e-9)


@pytest.mark.parametrize(
    ("version", "name"),
    [
        (2, "mean"),
        (4, "phase"),
        (4, "tensor"),
        (4, "chip"),
        (5, "scattering"),
        (5, "spheres"),
        (5, "pumped"),
        (5, "conduction"),
    ],
)
def test_a_number_keeps_its_keys_and_its_value(copied, cli, version, name):
    folder = copied(version)
    assert cli(f"simulate {name}.qasm -o now.json").code == 0
    then, now = (json.loads((folder / f"{stem}.json").read_text()) for stem in (name, "now"))
    assert then.keys() <= now.keys()
    assert now["version"] == then["version"]
    np.testing.assert_allclose(now["value"], then["value"], rtol=1e-6)


@pytest.mark.parametrize(("version", "name"), [(4, "pump"), (5, "dye")])
def test_an_oscillation_and_a_dye_give_the_same_arrays(copied, cli, version, name):
    copied(version)
    assert cli(f"simulate {name}.qasm -o now.npz").code == 0
    assert_same_arrays("now.npz", f"{name}.npz")


def test_a_circuit_with_sides_gives_the_same_fields_and_number(copied, cli):
    folder = copied(3)
    assert cli("simulate inlet.qasm -o now.npz").code == 0
    assert_same_arrays("now.npz", "inlet.npz")
    then = json.loads((folder / "energy.json").read_text())
    assert stokesc.simulate(folder / "energy.qasm").value == pytest.approx(
        then["value"], 1e-6, abs=0
    )


def test_an_evolution_with_fitted_weights_verifies(copied):
    assert stokesc.verify(copied(3) / "fitted.qasm").passed


@pytest.mark.parametrize(("version", "name"), [(2, "channel"), (4, "phase"), (5, "scattering")])
def test_a_report_keeps_its_keys(copied, version, name):
    folder = copied(version)
    report = stokesc.compile(stokesc.Problem.from_file(folder / f"{name}.toml")).report
    assert json.loads((folder / f"{name}.report.json").read_text()).keys() <= report.keys()
