"""The circuit follows from its terms, and the report claims no more than it does."""

import re
from dataclasses import dataclass, replace
from typing import Any

import pytest
from qiskit.primitives import StatevectorEstimator
from qiskit_aer.primitives import EstimatorV2
from walled_flows import CAVITY

import stokesc
from stokesc import Problem

STOKES = {"model": "incompressible", "nx": 2, "time": 0.01}
CASES = {
    "paper": (lambda: Problem.vortex(d=1, nx=2), {"method": "paper", "nq": 1, "steps": 1}),
    "ladder": (lambda: Problem.vortex(d=1, nx=2), {"method": "ladder", "nq": 2, "steps": 2}),
    "fourier": (lambda: Problem.vortex(d=1, nx=2), {"method": "fourier", "nq": 2, "steps": 2}),
    "periodic": (lambda: Problem(**STOKES, velocity=["sin(2*pi*y) + cos(4*pi*y) + 1", 0]), {}),
    "degree 0": (lambda: Problem(**STOKES, velocity=["sin(2*pi*y)", 0]), {}),
    "walls": (lambda: Problem(**CAVITY | {"nx": 1}), {"tol": 0.2}),
}


@dataclass(frozen=True)
class EditTerms(stokesc.Pass):
    name = "edit-terms"
    after = "group-commuting"
    edit: Any

    def run(self, level):
        return level.with_groups(filter(None, map(self.edit, level.groups)))


def scaled(term, factor):
    return replace(
        term, coefficient=term.coefficient._replace(value=factor * term.coefficient.value)
    )


@pytest.mark.parametrize("case", CASES)
def test_a_changed_term_changes_the_circuit_or_is_refused(case):
    make, options = CASES[case]
    problem = make()
    if case in ("ladder", "fourier"):
        options = options | {"evolution_only": True}
    seen = []
    plain = stokesc.compile(
        problem, passes=[EditTerms(lambda group: seen.extend(group) or group)], **options
    )
    edits = [lambda group: [scaled(term, 2) for term in group]]
    for edited in dict.fromkeys(seen):
        edits.append(lambda group, edited=edited: [term for term in group if term != edited])
        edits.append(
            lambda group, edited=edited: [scaled(t, 0.5) if t == edited else t for t in group]
        )
    assert len(edits) > 4
    for edit in edits:
        try:
            text = stokesc.compile(problem, passes=[EditTerms(edit)], **options).qasm()
        except stokesc.InputError as refusal:
            assert "edit-terms" in str(refusal)
        else:
            assert text != plain.qasm()


@pytest.mark.parametrize("case", ["periodic", "walls"])
def test_terms_with_the_same_sum_give_the_same_walk(case):
    make, options = CASES[case]
    halves = EditTerms(lambda group: [scaled(term, 0.5) for term in group] * 2)
    assert (
        stokesc.compile(make(), passes=[halves], **options).qasm()
        == stokesc.compile(make(), **options).qasm()
    )


def test_a_walk_lists_no_grouping_but_takes_its_name(cli, stokes_vortex):
    assert "group-commuting" not in str(stokes_vortex) + str(stokes_vortex.report["passes"])
    ran = cli(
        "compile --model incompressible --disable-pass group-commuting "
        "--print-after group-commuting"
    )
    assert (ran.out, "terms of −Δ" in ran.err) == (stokes_vortex.qasm(), True)


@pytest.mark.parametrize(
    ("problem", "options", "words"),
    [
        (Problem.vortex(model="incompressible"), {}, "only 2 eigenvalues.*interpolate"),
        (CASES["degree 0"][0](), {}, "only projects"),
        (Problem.vortex(model="incompressible", nx=3), {"band": "full"}, None),
    ],
)
def test_a_circuit_that_does_less_than_solve_says_so(tmp_path, problem, options, words):
    result = stokesc.compile(problem, **options)
    result.save(tmp_path / "f.qasm")
    result.save_report(tmp_path / "r.md")
    texts = [str(result), (tmp_path / "r.md").read_text(), str(stokesc.verify(tmp_path / "f.qasm"))]
    for text in (" ".join(text.split()) for text in texts):
        assert ("decoding supplies" in text) == bool(words)
        assert re.search(words or "", text)


@pytest.mark.parametrize("measure", ["mean", "energy"])
@pytest.mark.parametrize("estimator", [StatevectorEstimator, EstimatorV2])
def test_an_estimator_gives_a_number_in_si_units(measure, estimator):
    water = {"length": 1e-5, "viscosity": 1e-6, "force": [1e-6, 0], "boundary": {"y": "wall"}}
    result = stokesc.compile(Problem(nx=[1, 2], time="steady", **water), measure=measure, tol=0.1)
    with pytest.raises(stokesc.InputError, match=r"normalized=True"):
        result.for_estimator()
    mean = estimator().run([result.for_estimator(normalized=True)]).result()[0].data.evs
    assert 0.01 < abs(mean) <= 1
    assert mean * result.estimator_scale / stokesc.simulate(result).value == pytest.approx(1)
