import json
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import oracle
import pytest

from stokesc.errors import InputError
from stokesc.files import write_files


@pytest.mark.parametrize(
    ("module", "heavy"),
    [
        ("cli.main", {"numpy", "qiskit", "pydantic", "jinja2"}),
        ("circuit.compilation", {"scipy", "qiskit", "matplotlib"}),
    ],
)
def test_starting_imports_nothing_heavy(module, heavy):
    script = f"import sys, stokesc.{module}; print({heavy} & set(sys.modules))"
    assert (
        subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout
        == "set()\n"
    )


def test_without_an_output_the_circuit_goes_to_standard_output(cli, vortex):
    ran = cli("compile --print-after group-commuting")
    assert ran.out == vortex.qasm()
    assert all(
        words in ran.err
        for words in ("IR after group-commuting", "paper's circuit", "cancel-ladders")
    )


def test_a_flag_beats_the_file_and_the_file_the_default(cli):
    Path("p.toml").write_text(
        'd = 1\nnx = 5\neps = 0.5\nforce = "sin(2*pi*x/L)"\n[circuit]\ndt = 0.1\nR = 2\ntol = 0.05'
    )
    assert cli("compile p.toml --nx 3 --steps 2 --T 0.2 -o f.qasm --report r.json").code == 0
    report = json.loads(Path("r.json").read_text())
    assert [report["problem"][key] for key in ("nx", "eps", "time", "length")] == [3, 0.5, 0.2, 8]
    assert [report["plan"][key] for key in ("steps", "radius", "tolerance")] == [2, 2, 0.05]
    assert cli("verify f.qasm --problem p.toml").code == 0
    Path("p.toml").write_text(Path("p.toml").read_text().replace("0.5", "0.1"))
    assert cli("verify f.qasm --problem p.toml").code == 1


def test_values_that_cannot_reach_the_tolerance_still_write_the_circuit(cli):
    ran = cli("compile --nq 1 --steps 1 --tol 1e-5 -o f.qasm")
    assert ran.code == 0
    assert re.search(r"warning: the predicted error [\d.]+ is above", ran.err)
    assert cli("verify f.qasm").code == 1


@pytest.mark.parametrize(
    "gate",
    ["x axis0[0];", "h block[0];", "ry(0.1) axis1[3];", "x eta[0];", "rx(pi/4) component[0];"],
)
def test_one_added_gate_fails_verify(cli, vortex, gate):
    Path("f.qasm").write_text(vortex.qasm().replace("meas[0] =", f"{gate}\nmeas[0] ="))
    assert cli("verify f.qasm").code == 1


def test_a_circuit_without_its_evolution_fails_verify(cli, vortex):
    Path("f.qasm").write_text(re.sub(r"(?m)^evolve .*$", "", vortex.qasm()))
    assert cli("verify f.qasm").code == 1


def test_verify_finds_data_files_or_asks_for_the_problem(cli):
    Path("data").mkdir()
    np.save("data/f.npy", oracle.random_fields(0, 1, 3, 1)[0, 0])
    Path("data/p.toml").write_text('d = 1\nnx = 3\neps = 1\nforce = [{file = "f.npy"}]')
    cli("compile data/p.toml -o data/f.qasm")
    assert cli("verify data/f.qasm --plot f.png").code == 0
    Path("data/f.qasm").rename("f.qasm")
    cli("verify f.qasm").refused("f.npy", "--problem")
    assert cli("verify f.qasm --problem data/p.toml").code == 0


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("--eps 0", "eps must be positive"),
        ("--time nan", "time must be positive"),
        ("--length inf", "length must lie"),
        ("--nx 0", "nx must be from 1"),
        ("--nx 9999", "limit 30"),
        ("--d 9", "limit of 8"),
        ("--nq 40", "limit 16"),
        ("--dt 1e-20", "past the limit"),
        ("--steps 2 --dt 0.1", "exclude each other"),
        ("--method furier", "did you mean 'fourier'"),
        ("--method paper --order 2", "order 1"),
        ("--component 2", "component must be"),
        ("--band wide", "band must be"),
        ("--band 1", "none of the data"),
        ("--nx 12 --band full", "qubits to load"),
        ("--disable-pass cancel", "did you mean"),
        ("--disable-pass product-formula", "cannot be disabled"),
        ("--print-after nothing", "no pass"),
        ("--report r.txt", ".html"),
        ("--report f.qasm", "cannot write a report"),
        ("--report missing/r.md", "does not exist"),
        ("--eps 1e-12", "raise --eps"),
        ("--method paper --basis cz", "past the limit"),
        ("--nx 20 --backend fake_manila", "has only 5"),
        ("--nx four", "is no number"),
        ("absent.toml", "cannot read"),
    ],
)
def test_bad_options_leave_existing_files_alone(cli, arguments, words):
    Path("f.qasm").write_text("precious")
    cli(f"compile {arguments} -o f.qasm").refused(words)
    assert [(path.name, path.read_text()) for path in Path().iterdir()] == [("f.qasm", "precious")]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("viscocity = 1", "did you mean 'viscosity'"),
        ("T = 1", "did you mean 'time'"),
        ("tol = 0.1", "below a line [circuit]"),
        ("[circuit]\nnx = 3", "above [circuit]"),
        ("[circuit]\nmetod = 'ladder'", "did you mean 'method'"),
        ("force = [1, 0]\n[circuit]\nsteps = 'two'", "whole number"),
        ("eps = 0,1", "decimals with a point"),
        ("force = [sin(x), 0]", "double quotes"),
        ("nx = true", "whole number"),
        ("force = [1]", "d = 2 components"),
        ("force = [[1], 0]", "force[0] must be"),
        ("force = [nan, 0]", "force[0] is nan"),
        ("force = ['1/y', 0]", "infinite"),
        ("force = ['sqrt(-1 - y)', 0]", "NaN"),
        ("force = [{fil = 'a'}, 0]", "did you mean 'file'"),
        ("force = [{file = 'a.npy'}, 0]", "cannot read a.npy"),
        ("nx = 20\nforce = [{file = 'a.npy'}, 0]", "past the limit"),
        ("velocity = [0, 0]", "all zero"),
        ("version = 99", "upgrade"),
        ("version = '2'", "in quotes"),
        ("#" * 2**21, "larger than the limit"),
    ],
    ids=range(21),
)
def test_broken_problem_files(cli, text, words):
    Path("p.toml").write_text(text)
    cli("compile p.toml -o f.qasm").refused(words)
    assert not Path("f.qasm").exists()


def test_bad_circuits_and_counts(cli, vortex):
    vortex.save("f.qasm")
    Path("f.npz").write_text("precious")
    files = {
        "plain.qasm": "OPENQASM 3.0;",
        "cut.qasm": vortex.qasm()[:3000],
        "wide.json": '{"01": 3}',
    }
    files |= {"lost.json": json.dumps({"1" * 13: 5}), "bad.qpy": "QISKIT\x11"}
    for name, text in files.items():
        Path(name).write_text(text)
    cli("simulate plain.qasm -o f.npz").refused("no manifest")
    cli("simulate cut.qasm -o f.npz").refused("not valid OpenQASM")
    cli("simulate bad.qpy -o f.npz").refused("damaged QPY")
    cli("simulate f.qasm --shots 0 -o f.npz").refused("shots must be")
    cli("simulate f.qasm -o f.txt").refused(".npz")
    cli("decode f.qasm wide.json -o f.npz").refused("2 bits", "13")
    cli("decode f.qasm lost.json -o f.npz").refused("none of the 5 shots")
    cli("compile --nx 20 -o big.qasm")
    cli("simulate big.qasm -o f.npz").refused("memory", "lower nx")
    cli("verify big.qasm").refused("memory", "lower nx")
    cli("compile --method paper -o long.qasm")
    cli("verify long.qasm").refused("gates, past the limit")
    cli("compile --evolution-only --nq 2 --steps 1 -o part.qasm")
    cli("simulate part.qasm -o f.npz").refused("evolution-only")
    assert Path("f.npz").read_text() == "precious"


def test_an_input_is_never_overwritten(cli):
    Path("p.toml").write_text("force = [1, 0]")
    cli("compile p.toml -o p.toml").refused("already an input")


def test_files_are_written_all_or_not_at_all(tmp_path):
    (tmp_path / "a").write_text("old")
    with pytest.raises(InputError):
        write_files({tmp_path / "a": b"new", tmp_path / "missing/b": b"new"})
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("a", "old")]


def test_a_seed_repeats_the_shots(cli, vortex):
    vortex.save("f.qasm")
    for name, seed in (("a", 1), ("b", 1), ("c", 2)):
        cli(f"simulate f.qasm --shots 50000 --seed {seed} -o {name}.npz")
    a, b, c = (np.load(f"{name}.npz")["u"] for name in "abc")
    assert (a == b).all()
    assert (a != c).any()


def test_estimate_as_a_table_and_as_json(cli):
    row = json.loads(cli("estimate --method fourier --json").out)["methods"][0]
    assert re.search(rf"fourier +13 .* {row['cx']} .* exact", cli("estimate --method fourier").out)
