"""This module defines the pass `amplify`, which wraps a circuit in the runs that estimate one of
its amplitudes.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import ClassVar

from stokesc.estimators.amplitude.runs import AmplifiedRun, GoodSubspace
from stokesc.ir.circuit.objective import CostObjective
from stokesc.ir.gates import (
    Block,
    Circuit,
    Gate,
    Measure,
    Operation,
    Repeat,
    Reset,
    SharedBlock,
    cx,
    h,
    inverse,
    mcrz,
    x,
)
from stokesc.ir.layout import LayoutWithAncillas
from stokesc.ir.walk.layout import WalkLayout
from stokesc.ir.words import counted
from stokesc.passes.base import Pass
from stokesc.passes.gates.decompose_mcrz import DecomposeMcrz


@dataclass(frozen=True)
class Amplify(Pass):
    """This pass writes the runs of amplitude estimation around a circuit A.

    Let A|0⟩ = sin θ·|good⟩ + cos θ·|rest⟩, where |good⟩ lies in the `marked` states.

    A run of m = 2k + 1 calls is Q^k·A, with Q = A·R₀·A†·R. R negates the marked states, and R₀
    negates |0⟩. It then flags the marked states, which have the probability sin²(mθ) (Brassard et
    al., quant-ph/0005055). The reflections borrow A's ancillas, and the first of those is the flag.
    A leaves its `clean` qubits at 0 whatever the others hold, so R₀ need not test them. Each run
    ends by measuring the flag into a bit of its own, and all qubits are reset before the next.
    """

    name: ClassVar[str] = "amplify"

    marked: GoodSubspace
    schedule: tuple[AmplifiedRun, ...]
    objective: CostObjective = field(default_factory=CostObjective)
    clean: tuple[int, ...] = ()

    def run(self, circuit: Circuit) -> Circuit:
        flag = circuit.layout.measured
        # RZ(2π) is −1 whatever its target holds, and H·RZ(π)·H flips it.
        tests = [
            _rotate_if(self.marked, math.tau, flag, "reflect_marked"),
            _rotate_if(
                GoodSubspace(tuple(q for q in range(flag) if q not in self.clean)),
                math.tau,
                flag,
                "reflect_zero",
            ),
            _rotate_if(self.marked, math.pi, flag, "turn_if_marked"),
        ]
        objective = self.objective._replace(
            qubits=max(self.objective.qubits or 0, circuit.layout.qubits)
        )
        lowered = DecomposeMcrz(objective).run(Circuit(WalkLayout((flag + 1,)), tuple(tests)))
        about_marked, about_zero, rotation = (
            SharedBlock(test) for test in lowered.body if isinstance(test, Block)
        )
        solve = SharedBlock(Block("solve", circuit.body))
        iterate = SharedBlock(Block("iterate", (about_marked, solve.inverse, about_zero, solve)))
        raise_flag = SharedBlock(Block("raise_flag", (h(flag), rotation, h(flag))))
        more = lowered.layout.qubits - circuit.layout.qubits
        layout = LayoutWithAncillas(circuit.layout, more) if more > 0 else circuit.layout
        runs: list[list[Operation]] = []
        for calls, times in self.schedule:
            iterates = [Repeat(Block("iterate", (iterate,)), calls // 2)] if calls > 1 else []
            runs += [[solve, *iterates, raise_flag]] * times
        reset = Reset(tuple(range(layout.qubits)))
        body = [part for bit, run in enumerate(runs) for part in (reset, *run, Measure(flag, bit))]
        return Circuit(layout, tuple(body[1:]), recipes={**lowered.recipes, **circuit.recipes})

    def describe(self, before: Circuit, after: Circuit) -> str:
        runs = sum(run.times for run in self.schedule)
        calls = sum(run.calls * run.times for run in self.schedule)
        used = counted(calls, "call")
        return f"wrote {counted(runs, 'run')}, with {used} of the circuit or its inverse"


def _rotate_if(marked: GoodSubspace, angle: float, target: int, name: str) -> Block:
    """Return a block that applies RZ by the angle to the target, on the good states alone."""
    parity = marked.odd[:1]
    frame: Sequence[Gate] = [*map(x, marked.zeros), *(cx(q, *parity) for q in marked.odd[1:])]
    controls = [*marked.zeros, *marked.ones, *parity]
    body: tuple[Operation, ...] = (*frame, mcrz(angle, controls, target), *inverse(frame))
    return Block(name, body)
