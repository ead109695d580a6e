"""An estimator that is added from outside: it makes two calls in each shot."""

from collections import Counter
from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np
import pytest
from qiskit import qasm3, transpile
from qiskit_aer import AerSimulator
from sided_flows import POISEUILLE

import stokesc
from stokesc.emit.report import Fact, Totals
from stokesc.estimators.base import Estimator
from stokesc.ir.gates import Measure, Reset
from stokesc.readout.counts import Counts
from stokesc.readout.decoder import Decoder
from stokesc.readout.estimation import Estimation, Outcomes
from stokesc.simulation import aer


class RunTwice(stokesc.Pass):
    name = "run-twice"

    def run(self, circuit):
        qubits = range(circuit.layout.qubits)
        again = [Measure(qubit, len(qubits) + qubit) for qubit in qubits]
        body = (*circuit.program, Reset(tuple(qubits)), *circuit.body, *again)
        return replace(circuit, body=body, measured=False)


@dataclass(frozen=True)
class PairDecoder(Decoder):
    judges_counts: ClassVar[bool] = True
    single: Decoder

    def exact(self, probabilities):
        size = int(np.sqrt(len(probabilities)))
        pairs = probabilities.reshape(size, size)
        return self.single.exact((pairs.sum(axis=0) + pairs.sum(axis=1)) / 2)

    def sampled(self, counts, raw):
        halves = Counter()
        for outcome, weight in counts.weights.items():
            for half in divmod(outcome, 2 ** (counts.width // 2)):
                halves[half] += weight
        return self.single.sampled(Counts(halves, counts.width // 2), raw)


class Pairs(Estimation):
    name: str = "pairs"

    def width(self, manifest):
        return 2 * manifest.layout.qubits

    def decoder(self, of_one_call):
        return PairDecoder(of_one_call)

    def outcomes(self, file):
        circuit = file.circuit(has_runs=True)
        calls = [circuit.copy_empty_like()]
        for instruction in circuit.data:
            if instruction.name == "reset" and calls[-1].data:
                calls.append(circuit.copy_empty_like())
            elif instruction.name not in ("measure", "reset"):
                calls[-1].append(instruction)
        start = np.eye(1, 2**circuit.num_qubits, dtype=complex)[0]
        first, second = (np.abs(aer.evolved(call, start, file.name)) ** 2 for call in calls)
        return Outcomes(np.outer(second, first).ravel(), notes=("ran both calls",))


class InPairs(Estimator):
    def passes(self, planned):
        return [*planned.passes(), RunTwice()]

    def estimation(self, planned):
        return Pairs()

    def totals(self, solve, top, options):
        return Totals({"calls": 2}, [Fact("pairs", "two calls a shot")], "call", 2)


def test_it_compiles_simulates_and_verifies(tmp_path):
    problem = stokesc.Problem(**POISEUILLE | {"nx": 2})
    single = stokesc.compile(problem, measure="mean")
    paired = stokesc.compile(problem, measure="mean", estimator=InPairs())
    assert (paired.report["cx"], paired.report["calls"]) == (2 * single.report["cx"], 2)
    assert "two calls a shot" in str(paired)
    paired.save_report(tmp_path / "report.html")
    paired.save(path := tmp_path / "pairs.qasm")

    checked = stokesc.verify(path)
    assert checked.passed and "ran both calls" in checked.notes
    exact = stokesc.simulate(single).value
    assert stokesc.simulate(path).value == pytest.approx(exact, rel=1e-9)
    circuit = transpile(qasm3.load(path), AerSimulator(), optimization_level=0)
    counts = AerSimulator().run(circuit, shots=500, seed_simulator=0).result().get_counts()
    for found in (stokesc.decode(path, counts), stokesc.simulate(path, shots=500, seed=0)):
        assert found.shots == 1000
        assert abs(found.value - exact) < 3 * found.error < exact
