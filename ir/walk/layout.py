"""This module holds the registers of a walk."""

from dataclasses import dataclass
from itertools import accumulate

from stokesc.ir.layout import ANCILLA, Layout
from stokesc.ir.walk.geometry import Geometry


@dataclass(frozen=True)
class WalkLayout(Layout):
    """This holds the registers of a walk: the axes, of so many `axis_qubits`, and then the `others`
    by name and size.

    `bands` gives the qubits of wavenumber on each axis, and is empty for the whole grid.
    """

    axis_qubits: tuple[int, ...]
    others: tuple[tuple[str, int], ...] = ()
    bands: tuple[int, ...] = ()

    @property
    def d(self) -> int:
        return len(self.axis_qubits)

    def axis(self, axis: int) -> range:
        return range(sum(self.axis_qubits[:axis]), sum(self.axis_qubits[: axis + 1]))

    def band(self, axis: int) -> int:
        return (self.bands or self.axis_qubits)[axis]

    def registers(self) -> dict[str, range]:
        sizes = {f"axis{axis}": bits for axis, bits in enumerate(self.axis_qubits)} | dict(
            self.others
        )
        ends = accumulate(sizes.values())
        spans = (range(end - size, end) for size, end in zip(sizes.values(), ends, strict=True))
        return {name: span for name, span in zip(sizes, spans, strict=True) if span}

    def register(self, name: str) -> range:
        """Return a register's qubits, which are none if the circuit lacks it."""
        return self.registers().get(name, range(0))

    @property
    def is_wide(self) -> bool:
        """Return whether the walk has ancillas to spare, and so runs on the cells with no Fourier
        transform.
        """
        return bool(self.register(ANCILLA))

    @property
    def clean_qubits(self) -> range:
        """Return the qubits that start and end in |0⟩."""
        return self.register(ANCILLA) or self.register("work")

    def in_wall(self, geometry: Geometry, axis: int) -> dict[int, int]:
        """Return the values that an axis's qubits and its site bit have in its wall."""
        last = geometry.last_cell(axis)
        cell = {qubit: last >> bit & 1 for bit, qubit in enumerate(self.axis(axis))}
        return cell | {self.register("site")[axis]: 1}

    def qubit(self, name: str) -> int:
        """Return the one qubit of a register."""
        (qubit,) = self.register(name)
        return qubit
