"""The incompressible model as users meet it: its keys, its refusals, and every command."""

import json
from pathlib import Path

import numpy as np
import oracle
import pytest
from stokes_oracle import Box, random_vector

import stokesc

STEADY = {"time": "steady", "force": ["sin(2*pi*y/Ly)", 0]}


@pytest.mark.parametrize("time", [0.03, "steady"])
@pytest.mark.parametrize("bits", [[4], [2, 3], [2, 1, 2]])
def test_the_reference_solves_the_equations(bits, time):
    random, shape, d = np.random.default_rng(0), 2 ** np.array(bits), len(bits)
    lengths, decay = [1.3, 0.7, 2.0][:d], 0.0 if time == "steady" else 5.0
    data = {name: random_vector(random, shape, mean=decay) for name in ("force", "velocity")}
    problem = stokesc.Problem(
        nx=bits, length=lengths, viscosity=0.6, time=time, decay=decay, **data
    )
    fields = problem.flow.solver.reference(range(d)).fields
    u, p = Box(shape, lengths).solve(0.6, time, decay=decay, **data)
    np.testing.assert_allclose(fields.u, u, atol=1e-11)
    np.testing.assert_allclose(fields.p, p, atol=1e-11)


@pytest.mark.parametrize("keys", [STEADY, {"nx": [3, 4], "time": 1}, {"length": [1, 2], "time": 1}])
def test_its_own_keys_select_it(keys):
    assert stokesc.Problem(**keys).model == "incompressible"
    with pytest.raises(stokesc.InputError, match="use --model incompressible"):
        stokesc.Problem(**keys, model="relaxed")


def test_defaults_and_constant_formulas():
    parameters = stokesc.Problem(model="incompressible", time="1/4", nx="2 + 1").parameters
    assert (parameters.nx, parameters.length, parameters.time, parameters.decay) == (3, 1, 0.25, 0)
    assert stokesc.Problem(length="2*pi").parameters.length == 2 * np.pi
    assert stokesc.Problem(nx=[2, 2, 3], time=1).parameters.d == 3


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (STEADY | {"eps": 0.1}, "takes no eps"),
        (STEADY | {"pressure": 0}, "takes no pressure"),
        (STEADY | {"decay": 1}, "set decay = 0"),
        (STEADY | {"d": 4}, "limit of 3"),
        (STEADY | {"nx": [3, 3, 3], "d": 2}, "one for each axis"),
        (STEADY | {"nx": [3, 64]}, "log2 of the cells"),
        (STEADY | {"length": "2*x"}, "'x' is unknown"),
        (STEADY | {"viscosity": "1/0"}, "viscosity must lie"),
        (STEADY | {"length": [1, 2], "force": ["sin(2*pi*y/L)", 0]}, "write Lx, Ly or Lz"),
        (STEADY | {"force": ["0.01 + sin(2*pi*y)", 0]}, r"mean \(0.01, 0\)"),
        (STEADY | {"force": None, "velocity": [1, 0]}, "nothing drives"),
        ({"force": [1, 0]}, "needs a time"),
        ({"time": 1, "velocity": ["sin(2*pi*x)", 0]}, "all divergence"),
        ({"time": 100, "velocity": ["sin(2*pi*y)", 0]}, "shorten the time"),
    ],
)
def test_refusals(keys, words):
    with pytest.raises(stokesc.InputError, match=words):
        stokesc.compile(stokesc.Problem(model="incompressible", **keys))


def test_a_mean_far_below_the_tolerance_is_let_pass():
    problem = stokesc.Problem(time="steady", force=["1e-5 + sin(2*pi*y)", 0])
    assert stokesc.verify(stokesc.compile(problem)).passed


@pytest.mark.parametrize(
    "flag",
    [
        "--eps 0.1",
        "--nq 3",
        "--radius 2",
        "--steps 2",
        "--dt 0.1",
        "--order 2",
        "--profile kink",
        "--min-kept 0.5",
        "--evolution-only",
        "--method ladder",
        "--disable-pass scale-blocks",
    ],
)
@pytest.mark.parametrize("command", ["compile", "estimate"])
def test_options_without_meaning_are_refused_by_name(cli, command, flag):
    cli(f"{command} --model incompressible {flag}").refused(flag.split()[0].lstrip("-"))


def test_walk_needs_its_model(cli):
    cli("compile --method walk").refused("--model incompressible")


def test_the_projection_is_reported():
    velocity = ["3*sin(2*pi*x) + 4*sin(2*pi*y)", 0]
    result = stokesc.compile(stokesc.Problem(model="incompressible", time=0.01, velocity=velocity))
    assert "removed 60.0% of the initial velocity" in str(result)
    assert "60% of the initial velocity is divergence" in result.warnings[0]


def test_the_report_keeps_its_keys(vortex, stokes_vortex):
    old, new = vortex.report, stokes_vortex.report
    for key in ("problem", "plan", "error_budget", "cx_parts"):
        assert old[key].keys() <= new[key].keys()
    assert old.keys() == new.keys()
    assert [new["paper"], new["model_error"], new["plan"]["nq"]] == [None] * 3
    assert (old["version"], new["version"], new["model"]) == (1, 2, "incompressible")


def test_every_command(cli):
    flow = "--model incompressible --nx 3,2 --length 2*pi,3 --time 0.1"
    reports = "--report r.json --report r.md --report r.html --print-after signal-processing"
    ran = cli(f"compile {flow} -o f.qasm {reports}")
    assert (ran.code, ran.err) == (0, "")
    assert "incompressible model, 2-D, 8 x 4 cells" in ran.out
    assert "force → pressure: phases" in ran.out
    (row,) = json.loads(cli(f"estimate {flow} --json").out)["methods"]
    assert row["cx"] == json.loads(Path("r.json").read_text())["cx"]
    assert "degree" in cli(f"estimate {flow}").out
    assert cli("verify f.qasm --plot v.png").code == 0
    assert cli("simulate f.qasm -o exact.npz --plot f.png").code == 0
    assert cli("submit f.qasm --backend fake_guadalupe --shots 200 --yes").code == 0
    assert cli("result f.job.json -o noisy.npz").code == 0
    stored = np.load("noisy.npz")
    assert (stored["u"].shape, stored["solid"].shape, stored["version"]) == ((2, 8, 4), (8, 4), 2)
    for target in ("--basis ecr", "--backend fake_boston", "--format qasm2", "--format qpy"):
        assert cli(f"compile {flow} {target} -o other.qasm").code == 0
        assert cli("verify other.qasm").code == 0


def test_rough_data_on_a_huge_grid_is_estimated():
    problem = stokesc.Problem(model="incompressible", nx=20, time=1, force=["y < 0.3", 0])
    assert stokesc.estimate(problem)["methods"][0]["basis"] == "bound"


@pytest.mark.parametrize("suffix", ["npz", "csv", "vti"])
def test_a_run_can_be_continued_from_its_output(tmp_path, suffix):
    box = {"nx": [3, 2], "length": [2.0, 0.7]}
    start = random_vector(np.random.default_rng(0), (8, 4))
    first = stokesc.Problem(**box, time=0.001, velocity=start).flow.solver.reference([0, 1]).fields
    first.save(tmp_path / f"f.{suffix}")
    second = stokesc.Problem(**box, time=0.002, velocity=tmp_path / f"f.{suffix}")
    expected = Box((8, 4), box["length"]).solve(1, 0.003, velocity=start)[0]
    assert oracle.error(second.flow.solver.reference([0, 1]).fields.u, expected) < 1e-9


@pytest.mark.parametrize(
    ("text", "flags", "d"),
    [("nx = [2, 3, 2]\ntime = 1", {"nx": 2}, 3), ('time = "steady"', {"time": 1}, 2)],
)
def test_a_flag_keeps_the_model_and_the_d_that_a_file_implies(tmp_path, text, flags, d):
    (tmp_path / "p.toml").write_text(text)
    problem = stokesc.Problem.from_file(tmp_path / "p.toml", **flags)
    assert (problem.model, problem.parameters.d) == ("incompressible", d)
