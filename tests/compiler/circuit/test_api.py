import inspect
import re
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import oracle
import pytest
from qiskit import qasm3

import stokesc
from stokesc.ir.gates import Gate, substitute


def test_formulas_functions_and_arrays_are_the_same_field():
    x, y = np.indices((8, 8)) + np.array([0.5, 0])[:, None, None]
    forms = ["sin(pi*x/4)*cos(pi*y/4)", lambda x, y: np.sin(np.pi * x / 4) * np.cos(np.pi * y / 4)]
    forms.append(forms[1](x, y))
    problems = [stokesc.Problem(nx=3, eps=1, force=[form, 0]) for form in forms]
    results = [stokesc.compile(problem, tol=0.05) for problem in problems]
    assert len({result.qasm().partition("include")[2] for result in results}) == 1
    assert all(stokesc.verify(result).passed for result in results)


@dataclass(frozen=True)
class DropRotations(stokesc.Pass):
    name = "drop-rotations"
    after = "cancel-ladders"

    def run(self, circuit):
        return replace(
            circuit, body=substitute(circuit.body, lambda gate: [] if gate.name == "rz" else [gate])
        )


def test_a_users_pass_runs_and_verify_judges_it():
    result = stokesc.compile(passes=[DropRotations()])
    names = [row["name"] for row in result.report["passes"]]
    assert names[names.index("cancel-ladders") + 1] == "drop-rotations"
    assert not stokesc.verify(result).passed


def test_a_pass_that_breaks_the_ir_is_named():
    class Broken(DropRotations):
        def run(self, circuit):
            return replace(circuit, body=(Gate("cx", (0, 0)),))

    with pytest.raises(ValueError, match="after drop-rotations"):
        stokesc.compile(passes=[Broken()])


def test_a_mistyped_option_gets_the_nearest():
    with pytest.raises(stokesc.InputError, match="did you mean 'steps'"):
        stokesc.compile(step=3)


def test_notebooks_get_a_table_and_a_picture(vortex):
    assert "| **cancel-ladders** |" in vortex._repr_markdown_()
    assert stokesc.simulate(vortex)._repr_png_().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    "options", [{"tol": 0.1}, {"evolution_only": True, "steps": 2, "order": 1}]
)
def test_estimates_equal_the_emitted_counts(options):
    problem = stokesc.Problem.vortex(d=1, nx=3)
    for row in stokesc.estimate(problem, nq=2, **options)["methods"]:
        flat = oracle.expanded(
            qasm3.loads(stokesc.compile(problem, method=row["method"], nq=2, **options).qasm())
        )
        counts = flat.count_ops()
        assert row["basis"] == "exact"
        assert (row["qubits"], row["cx"], row["depth"]) == (
            flat.num_qubits,
            counts["cx"],
            flat.depth(),
        )
        assert row["rotations"] == sum(counts.get(name, 0) for name in ("rz", "ry", "u"))


@pytest.mark.parametrize("method", ["paper", "ladder", "fourier"])
def test_counts_past_the_limits_are_those_of_the_same_circuit_within_them(method):
    from stokesc.methods.known import method_for
    from stokesc.options import Options

    problem = stokesc.Problem.vortex(d=3, nx=3)
    options = {
        "method": method,
        "nq": 3,
        "radius": 2.0,
        "steps": 5,
        "order": 1,
        "evolution_only": True,
    }
    options["disable_pass"] = ("cancel-ladders",) * (method == "paper")
    row, report = (
        method_for("relaxed", method).estimate_resources(problem.flow, Options(**options)).headline,
        stokesc.compile(problem, **options).report,
    )
    assert (row.cx, row.qubits) == (report["cx"], report["qubits"])
    assert row.depth >= report["depth"]


def test_estimates_far_past_simulation():
    found = stokesc.estimate(stokesc.Problem.vortex(d=12, nx=20))
    assert [(row["method"], row["basis"]) for row in found["methods"]] == [
        (m, "bound") for m in ("paper", "ladder", "fourier")
    ]
    assert all(row["qubits"] > 240 for row in found["methods"])
    # Every step has at least one CNOT for each axis and each bit of η.
    assert all(row["cx_evolution"] > 12 * row["nq"] * row["steps"] for row in found["methods"])
    assert found["classical_operations"] > 2**240


def public_callables():
    for name in stokesc.__all__:
        thing = getattr(stokesc, name)
        if inspect.isfunction(thing) or thing is stokesc.Problem:
            yield thing
        for member in vars(thing) if inspect.isclass(thing) else ():
            is_internal = member.startswith("_") or member == "file_bytes"
            if not is_internal and inspect.isroutine(getattr(thing, member)):
                yield getattr(thing, member)


def test_the_public_api_documents_each_argument_and_result():
    found = [f for f in public_callables() if not isinstance(f, cached_property)]
    assert len(found) > 15
    for function in found:
        signature, text = inspect.signature(function), inspect.getdoc(function)
        for name in signature.parameters.keys() - {"self"}:
            assert re.search(rf"(?m)^    \**{name}: ", text), (function, name)
        assert signature.return_annotation is None or "Returns:" in text, function
