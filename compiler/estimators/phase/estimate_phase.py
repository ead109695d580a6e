"""estimate-phase: one step in a loop, between a wave's start on the counter and its measurement."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from stokesc.estimators.phase.runs import PhaseRuns, SineWindow
from stokesc.estimators.phase.walk_step.gates import count_up, select_with_port
from stokesc.estimators.phase.window import window
from stokesc.ir.circuit.ancillas import Ancillas
from stokesc.ir.circuit.fourier import to_position
from stokesc.ir.gates import (
    EVOLVE,
    PREPARE,
    READ_OUT,
    Block,
    Circuit,
    Gate,
    LoopedBlock,
    Measure,
    Operation,
    Reset,
    SharedBlock,
    cx,
    h,
    inverse,
    x,
)
from stokesc.ir.walk.block_encoding import STEP, BlockEncoding
from stokesc.ir.walk.ends import State
from stokesc.ir.walk.layout import WalkLayout
from stokesc.ir.words import counted
from stokesc.passes.base import Pass
from stokesc.passes.walk.loading import load

# The parts of a step, in their order, and the job of each.
JOBS = {
    "select": "shifts",
    "signs": "geometry",
    "undo_load_force": "force",
    "count_up": "counter",
    "load_force": "force",
}


@dataclass(frozen=True, eq=False)
class EstimatePhase(Pass):
    """A step is U′ and then a reflection, which is −1 on Π where the port is 0. Where the port is
    1, it is −1 on the `force` f, and there adds one to the counter.

    The main run ends with the fold and a Fourier transform, and measures the wavenumber into the
    lowest bits. The timing run measures the counter itself.
    """

    name: ClassVar[str] = "estimate-phase"

    force: State
    runs: PhaseRuns

    def run(self, encoding: BlockEncoding) -> Circuit:
        layout = encoding.layout
        ancillas = Ancillas(layout.clean_qubits)
        counter = layout.register("counter")
        loading = _part("load_force", load(self.force))
        select = _part("select", select_with_port(encoding, self.runs.port_cosine, ancillas))
        count = _part("count_up", count_up(layout, ancillas))
        reflection = (_part("signs", encoding.signs), loading.inverse, count, loading)
        step = Block(STEP, (select, *reflection))

        def sent(wave: SineWindow) -> tuple[Block, Block]:
            start = _part("window", window(layout, wave, ancillas))
            return Block(PREPARE, (start, loading)), Block(EVOLVE, (LoopedBlock(step, wave.steps),))

        fold, unfold = _fold(layout)
        transform = _part("transform", inverse(to_position(counter)))
        body: tuple[Operation, ...] = (
            *sent(self.runs.main),
            Block(READ_OUT, (select, fold, *reflection, unfold, transform)),
            *(Measure(qubit, bit) for bit, qubit in enumerate(reversed(counter))),
            Reset(tuple(range(layout.qubits))),
            *sent(self.runs.timing),
            *(Measure(qubit, bit) for bit, qubit in enumerate(counter, start=len(counter))),
        )
        return Circuit(layout, body)

    def describe(self, before: BlockEncoding, after: Circuit) -> str:
        return f"wrote one step, in loops of {counted(self.runs.steps - 1, 'turn')}"


def _part(name: str, gates: Sequence[Operation]) -> SharedBlock:
    return SharedBlock(Block(name, tuple(gates)))


def _fold(layout: WalkLayout) -> tuple[SharedBlock, SharedBlock]:
    """The gates before and after the last reflection. The counter's sign bit starts at 0.

    Where it becomes 1, the mass is swapped for a qubit at 1, so that the reflection does nothing.
    The counter's other bits are then complemented, which gives the wave's mirror image.
    """
    *lower, sign = layout.register("counter")
    mass = layout.qubit("mass")
    parked = layout.qubit("parked")
    parking = [x(parked), cx(parked, mass), Gate("ccx", (sign, mass, parked)), cx(parked, mass)]
    return (
        _part("fold_start", [h(sign), *parking]),
        _part("fold_end", [*inverse(parking), *(cx(sign, qubit) for qubit in lower)]),
    )
