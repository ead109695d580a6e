"""A circuit of several runs, as amplitude estimation needs."""

from dataclasses import dataclass
from typing import NamedTuple

from stokesc.ir.gates import Block, Circuit, Repeat


class Run(NamedTuple):
    """It uses a circuit or its inverse an odd number of `calls`, and is made so many `times`."""

    calls: int
    times: int


class Marked(NamedTuple):
    """The basis states whose `zeros` are 0, whose `ones` are 1, and whose `odd`, if there are any,
    have the parity 1.
    """

    zeros: tuple[int, ...]
    ones: tuple[int, ...] = ()
    odd: tuple[int, ...] = ()


@dataclass(frozen=True)
class Runs(Circuit):
    """Each operation of the body is a run, or a repeat of one.

    After each run the `flag` is measured into a bit of its own, and all qubits are reset.
    """

    @property
    def flag(self) -> int:
        return self.layout.measured

    def runs(self) -> list[Repeat]:
        runs = (Repeat(run, 1) if isinstance(run, Block) else run for run in self.body)
        return [run if isinstance(run, Repeat) else Repeat(Block("run", (run,)), 1) for run in runs]
