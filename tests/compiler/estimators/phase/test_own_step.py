"""A step that is added from outside, and touches no file of phase estimation.

In a periodic box with a porous filling, a uniform force drives the mean flow f/(a·r). The toy's
network has one inner state, whose phase φ = 2·arctan(r) in each step holds that resistance r. The
port mixes with it by a rotation of the cosine c, so that |tan(k/2)| = (1 − c)/((1 + c)·r).
"""

import math
from dataclasses import dataclass
from typing import ClassVar

import numpy as np
import pytest
from qiskit import qasm3

import stokesc
from stokesc.estimators.phase.circuit_plan import PhasePlan
from stokesc.estimators.phase.estimator import PhaseEstimation
from stokesc.estimators.phase.quadratic_form import quadratic_form
from stokesc.estimators.phase.record import PhaseRecord
from stokesc.estimators.phase.run_gates.counter import count_up
from stokesc.estimators.phase.run_gates.estimate_phase import EstimatePhase, named_part
from stokesc.estimators.phase.runs import PortTiming, runs_for
from stokesc.estimators.phase.step import PhaseStep, PortStep
from stokesc.estimators.phase.summary import PhaseSummary
from stokesc.ir.circuit.ancillas import Ancillas
from stokesc.ir.gates import Circuit, cx, ry, rz, x
from stokesc.ir.walk.layout import WalkLayout
from stokesc.passes.gates.expand_toffolis import ExpandToffolis
from stokesc.passes.gates.finishing import finishing_passes

COSINE = 0.4
TIMING = PortTiming(stride=1)


class ToyRecord(PhaseRecord):
    port_timing: ClassVar[PortTiming] = TIMING
    name: str = "toy"

    def value_at(self, wavenumbers):
        return np.abs(np.tan(wavenumbers / 2)) * (1 + COSINE) / (1 - COSINE)


@dataclass(frozen=True, eq=False, kw_only=True)
class ToyPlan(PhasePlan):
    lowering_names: ClassVar[tuple[str, ...]] = ("estimate-phase",)

    def terms(self):
        return Circuit(self.layout, ())

    def passes(self):
        objective = self.options.objective._replace(qubits=None)
        finishing = finishing_passes((), objective)
        return [EstimatePhase(self.step, self.runs), *finishing, ExpandToffolis(objective)]

    def step(self, _):
        layout = self.layout
        port, sign = layout.qubit("port"), layout.register("counter")[-1]
        half, phase = math.acos(COSINE), math.atan(self.flow.parameters.resistance.real)
        # Both halves of the rotation cancel while the counter is negative.
        mixing = [ry(half, port), cx(sign, port), ry(half, port), cx(sign, port)]
        # The phase 2·phase on the inner state, which has the port at 0, relative to the port's.
        parts = {
            "mix": [*mixing, x(port), rz(2 * phase, port), x(port)],
            "count_up": count_up(layout, Ancillas(layout.clean_qubits)),
        }
        blocks = tuple(named_part(name, gates) for name, gates in parts.items())
        return PortStep(layout, layout.qubit("helper"), opening=(), parts=blocks)

    def estimation(self):
        _, main, timing = self.runs
        lengths = {"length": main.length, "timing_length": timing.length}
        return ToyRecord(**lengths, timing_steps=timing.steps, spread=self.spread)

    @property
    def scale(self):
        return self.form.domain.vectors["force"][0].item() / self.flow.parameters.viscosity


class ToyStep(PhaseStep):
    def plan(self, flow, options):
        # The spread of k is π·delay/period, and the value's is that over sin k.
        r = flow.parameters.resistance.real
        ratio = (1 + COSINE) / (1 - COSINE)
        delay = 1 + ratio * (1 + r**2) / (1 + (ratio * r) ** 2)
        unit_spread = math.pi * delay / math.sin(2 * math.atan(1 / (ratio * r)))
        runs = runs_for(TIMING, unit_spread, delay, options.tol)
        bits = runs.counter_qubits
        layout = WalkLayout(
            (0, 0), (("helper", 1), ("port", 1), ("counter", bits), ("ancilla", bits))
        )
        planned = ToyPlan(
            flow=flow,
            options=options,
            form=quadratic_form(flow, options),
            layout=layout,
            runs=runs,
            spread=unit_spread / runs.main.period,
            delay=delay,
        )
        return planned, PhaseSummary(planned)


@pytest.mark.parametrize("permeability", [0.7, 3.0])
def test_a_toy_step_is_compiled_reported_verified_and_decoded(tmp_path, permeability):
    problem = stokesc.Problem(
        nx=1, time="steady", force=[1.3, 0], viscosity=0.6, brinkman=permeability
    )
    result = stokesc.compile(
        problem,
        estimator=PhaseEstimation(ToyStep()),
        measure="mean",
        phase_estimation=True,
        tol=0.03,
    )
    assert "estimate-phase" in str(result) and qasm3.loads(result.qasm()).num_clbits
    result.save(tmp_path / "toy.qasm")
    verification = stokesc.verify(tmp_path / "toy.qasm")
    assert verification.passed, str(verification)
    found = stokesc.simulate(tmp_path / "toy.qasm", shots=50, seed=1)
    exact = 1.3 * permeability / 0.6
    assert abs(found.value - exact) < 4 * found.error < 0.02 * exact and not found.warnings
