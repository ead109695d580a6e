"""Which qubit holds what."""

from dataclasses import dataclass

from stokesc.ir.polynomial import Polynomial, weighted_bits


def highest_wave(band: int, nx: int) -> int:
    """The largest |k| in a band. Only the whole grid includes k = −N/2."""
    return (1 << band - 1) - (band < nx)


def bits_for(components: int) -> int:
    return (components - 1).bit_length()


@dataclass(frozen=True)
class Layout:
    """From the least significant: axis 0, axis 1, …, block, eta, component.

    `bands` gives the qubits of wave number on each axis, and is empty for the whole grid. A band
    of m < nx qubits holds the wave numbers |k| < 2^(m−1).
    """

    d: int
    nx: int
    nq: int
    component_bits: int = 0
    bands: tuple[int, ...] = ()

    def axis(self, axis: int) -> range:
        return range(axis * self.nx, (axis + 1) * self.nx)

    @property
    def block(self) -> range:
        return range(self.d * self.nx, self.d * self.nx + 2)

    @property
    def eta(self) -> range:
        return range(self.block.stop, self.block.stop + self.nq)

    @property
    def component(self) -> range:
        return range(self.eta.stop, self.eta.stop + self.component_bits)

    @property
    def qubits(self) -> int:
        return self.component.stop

    def registers(self) -> dict[str, range]:
        named = {f"axis{axis}": self.axis(axis) for axis in range(self.d)}
        named |= {"block": self.block, "eta": self.eta, "component": self.component}
        return {name: qubits for name, qubits in named.items() if qubits}

    def qubit_names(self) -> list[str]:
        return [f"{name}[{i}]" for name, span in self.registers().items() for i in range(len(span))]

    def band(self, axis: int) -> int:
        return self.bands[axis] if self.bands else self.nx

    def wave_qubits(self, axis: int, resolved: int = 0) -> tuple[int, ...]:
        """The qubits of the wave number in two's complement, lowest bit first.

        The transform has no swaps, so they run down from the top of the axis. The lowest
        `resolved` qubits of the axis hold position.
        """
        band = self.band(axis)
        width = 0 if band == 1 < self.nx else min(band, self.nx - resolved)
        return tuple(reversed(self.axis(axis)))[:width]

    def wave_number(self, axis: int, resolved: int = 0) -> Polynomial:
        qubits = self.wave_qubits(axis, resolved)
        return weighted_bits(
            (qubit, -(2.0**bit) if qubit == qubits[-1] else 2.0**bit)
            for bit, qubit in enumerate(qubits)
        )
