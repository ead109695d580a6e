"""This module says which qubit holds what."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property

from stokesc.ir.polynomial import Polynomial, weighted_bits

# The last register of a wide circuit. It starts and ends in |0⟩, and is not measured.
ANCILLA = "ancilla"


def highest_mode(band: int, nx: int) -> int:
    """Return the largest |k| in a band. Only the whole grid includes k = −N/2."""
    return modes_in(band, nx) // 2


def modes_in(band: int, nx: int) -> int:
    """Return how many wavenumbers `band` qubits hold on an axis of 2^nx cells."""
    return 1 << band if band >= nx else (1 << band) - 1


def bits_for(components: int) -> int:
    """Return ⌈log₂ components⌉, the qubits that hold so many values."""
    return (components - 1).bit_length()


class Layout(ABC):
    """This is a circuit's named registers, from the least significant qubit.

    The axes come first.

    An axis of n qubits may hold only a band of m < n qubits of wavenumber: |k| < 2^(m−1).
    """

    @abstractmethod
    def registers(self) -> dict[str, range]:
        """Return the qubits of each register, by name."""

    @abstractmethod
    def axis(self, axis: int) -> range:
        """Return the qubits of one axis."""

    @abstractmethod
    def band(self, axis: int) -> int:
        """Return the qubits of wavenumber that an axis holds."""

    @cached_property
    def qubits(self) -> int:
        return sum(map(len, self.registers().values()))

    @cached_property
    def measured(self) -> int:
        """Return how many qubits a whole circuit measures. They are the first ones."""
        return self.qubits - len(self.registers().get(ANCILLA, ()))

    def qubit_names(self) -> list[str]:
        return [f"{name}[{i}]" for name, span in self.registers().items() for i in range(len(span))]

    def wavenumber_qubits(self, axis: int, resolved: int = 0) -> tuple[int, ...]:
        """Return the qubits of the wavenumber in two's complement, lowest bit first.

        The transform has no swaps, so they run down from the top of the axis. The lowest
        `resolved` qubits of the axis hold position.
        """
        band = self.band(axis)
        bits = len(self.axis(axis))
        width = 0 if band == 1 < bits else min(band, bits - resolved)
        return tuple(reversed(self.axis(axis)))[:width]

    def wavenumber(self, axis: int, resolved: int = 0) -> Polynomial:
        """Return the polynomial k = Σ_b 2^b·(bit b) on the `wavenumber_qubits`, where the highest
        bit counts negative.
        """
        qubits = self.wavenumber_qubits(axis, resolved)
        return weighted_bits(
            (qubit, -(2.0**bit) if qubit == qubits[-1] else 2.0**bit)
            for bit, qubit in enumerate(qubits)
        )


@dataclass(frozen=True)
class EtaLayout(Layout):
    """This holds the registers of Schrödingerisation: axis 0, axis 1, …, block, eta, component.

    `bands` is empty for the whole grid.
    """

    d: int
    nx: int
    nq: int
    component_bits: int = 0
    bands: tuple[int, ...] = ()

    def axis(self, axis: int) -> range:
        return range(axis * self.nx, (axis + 1) * self.nx)

    def band(self, axis: int) -> int:
        return self.bands[axis] if self.bands else self.nx

    @property
    def transformed_axes(self) -> tuple[int, ...]:
        """Return the axes that a schedule takes to the Fourier basis."""
        return tuple(range(self.d))

    @property
    def block(self) -> range:
        return range(self.d * self.nx, self.d * self.nx + 2)

    @property
    def eta(self) -> range:
        return range(self.block.stop, self.block.stop + self.nq)

    @property
    def component(self) -> range:
        return range(self.eta.stop, self.eta.stop + self.component_bits)

    def registers(self) -> dict[str, range]:
        named = {f"axis{axis}": self.axis(axis) for axis in range(self.d)}
        named |= {"block": self.block, "eta": self.eta, "component": self.component}
        return {name: qubits for name, qubits in named.items() if qubits}


@dataclass(frozen=True)
class LayoutWithAncillas(Layout):
    """This is the `inner` layout, with `more` qubits in its register of ancillas."""

    inner: Layout
    more: int

    def registers(self) -> dict[str, range]:
        ancillas = range(self.inner.measured, self.inner.qubits + self.more)
        return self.inner.registers() | ({ANCILLA: ancillas} if ancillas else {})

    def axis(self, axis: int) -> range:
        return self.inner.axis(axis)

    def band(self, axis: int) -> int:
        return self.inner.band(axis)


@dataclass(frozen=True)
class SingleRegisterLayout(Layout):
    """This is one register for circuits that run in turn on the same qubits, each with a layout of
    its own.
    """

    size: int

    def registers(self) -> dict[str, range]:
        return {"q": range(self.size)}

    def axis(self, axis: int) -> range:
        return range(0)

    def band(self, axis: int) -> int:
        return 0
