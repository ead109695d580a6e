"""`stokesc sweep`."""

import csv
import json
from pathlib import Path

from hypothesis import given
from hypothesis import strategies as st

from stokesc import InputError
from stokesc.sweeps import case, varied_keys
from stokesc.sweeps.varied_keys import varied


def table(name="t.csv"):
    return list(csv.DictReader(Path(name).read_text().splitlines()))


def test_three_sizes_and_two_tolerances_are_six_estimates(cli, root):
    problem = root / "samples/cavity.toml"
    assert (
        cli(f"sweep {problem} --vary nx=1,2,3 --vary tol=0.1,0.03 -o t.csv --plot t.png").code == 0
    )
    assert [(row["nx"], row["tol"]) for row in table()] == [
        (n, t) for n in "123" for t in ("0.1", "0.03")
    ]
    for row in table():
        found = json.loads(
            cli(f"estimate {problem} --nx {row['nx']} --tol {row['tol']} --json").out
        )
        (own,) = found["methods"]
        for key in ("qubits", "cx", "rotations", "depth", "shots", "predicted_error", "t_total"):
            assert float(row[key]) == own[key]
        assert int(row["t_cost"]) == own["logical"]["t_cost"] and not row["reason"]
    assert Path("t.png").stat().st_size


def test_a_refused_row_says_why_and_text_stays_text(cli, root):
    forces = 'force=["sin(2*pi*y)", 0],=cmd|$x$,-x'
    ran = cli(f"sweep {root}/samples/channel.toml -o t.csv --plot t.svg --vary", forces)
    good, *refused = table()
    assert ran.code == 0 and "2 rows are refused" in ran.err and int(good["cx"])
    assert [(row["force"], row["cx"]) for row in refused] == [("'=cmd|$x$", ""), ("'-x", "")]
    assert all("force" in row["reason"] for row in refused)


def test_an_entry_of_a_table_and_a_key_that_a_figure_shares(cli, root):
    command = f"sweep {root}/samples/junction.toml --nx 3,3 --tol 0.2 --measure mean"
    ran = cli(f"{command} --vary depth=2e-5,4e-5 --vary boundary.x-.flow_rate=1e-9")
    rows = list(csv.DictReader(ran.out.splitlines()))
    assert [row["depth"] for row in rows] == ["2e-5", "4e-5"] and int(rows[0]["report_depth"]) > 100
    assert all("Reynolds" in row["warnings"] for row in rows)


def test_the_relaxed_models_row_is_the_circuit_that_compile_writes(cli, vortex):
    cli("sweep --vary nx=4 -o t.csv")
    assert [(row["method"], int(row["cx"])) for row in table()] == [
        ("fourier", vortex.report["cx"])
    ]


def test_bad_sweeps_are_refused_at_once(cli):
    cli("sweep --vary nz=3").refused("nz", "nx")
    cli("sweep --vary nx=3,").refused("like --vary")
    cli("sweep --vary solid=1").refused("problem file")
    cli("sweep --vary nx=3 --vary nx=4").refused("twice")
    cli("sweep --vary nx=3 -o t.txt").refused(".csv")
    cli("sweep --vary nx=0,99").refused("every row", "nx")


@given(st.text(alphabet='nx=,[]()"3. ', max_size=12))
def test_any_text_gives_values_or_one_line(text):
    try:
        ((key, values),) = varied([f"nx{text}"], has_file=True)
    except InputError as refusal:
        assert "\n" not in str(refusal)
    else:
        assert f"{key}={','.join(values)}".replace(" ", "") == f"nx{text}".replace(" ", "")


def failing_third_row(monkeypatch, fault):
    def estimate_of(problem, *arguments, **options):
        if problem.parameters.viscosity == 3:
            raise fault
        return real_estimate(problem, *arguments, **options)

    real_estimate = case.estimate_of
    monkeypatch.setattr(case, "estimate_of", estimate_of)
    return "sweep --model incompressible --vary viscosity=1,2,3,4"


def test_an_unforeseen_failure_costs_only_its_own_row(cli, monkeypatch):
    command = failing_third_row(monkeypatch, ZeroDivisionError("by zero"))
    assert cli(f"{command} -o t.csv").code == 0
    assert [bool(row["cx"]) for row in table()] == [True, True, False, True]
    assert "ZeroDivisionError: by zero" in table()[2]["reason"]


def test_an_interrupted_sweep_keeps_its_finished_rows(cli, monkeypatch):
    command = failing_third_row(monkeypatch, KeyboardInterrupt())
    ran = cli(f"{command} -o t.csv")
    assert ran.code == 130 and "the first 2 rows" in ran.err
    assert [row["viscosity"] for row in table()] == ["1", "2"]
    assert cli(command).out == Path("t.csv").read_text()


def test_a_box_that_grows_with_nx_is_noted_once(cli):
    command = "sweep --model incompressible --vary nx=2,3,4"
    assert cli(command).err.count("the box grows") == 1
    assert "grows" not in cli(f"{command} --length 16").err


def test_a_very_long_list_is_refused_before_it_is_split(cli, monkeypatch):
    monkeypatch.delattr(varied_keys, "_split")
    cli("sweep --vary", "nx=" + "3," * 10**5 + "3").refused("characters", "split it")
