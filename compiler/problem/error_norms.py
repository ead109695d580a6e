"""What errors are measured against. Only quantities of one dimension are ever compared."""

from typing import NamedTuple

import numpy as np

from stokesc.ir.polynomial import Array

# A solve leaves errors of this share of its largest numbers. A field below it is mere rounding.
ROUNDING = 1e-9
# Data in single precision, or with six digits, leaves this share of the stress as a pressure.
_DATA_ROUNDING = 1e-6
_TINY = 1e-150


class Errors(NamedTuple):
    velocity: float
    pressure: float


class Norms(NamedTuple):
    """The denominators of the two errors. `vanishing` names those that are natural scales."""

    velocity: float
    pressure: float
    vanishing: tuple[str, ...] = ()

    @property
    def pair(self) -> tuple[float, float]:
        return self.velocity, self.pressure

    def times(self, factor: float) -> "Norms":
        return Norms(factor * self.velocity, factor * self.pressure, self.vanishing)


def deciding(shots_by_field: dict[str, int], vanishing: tuple[str, ...]) -> tuple[str, int]:
    """The field that needs the most shots, and those. One that vanishes asks for none."""
    counted = {name: shots for name, shots in shots_by_field.items() if name not in vanishing}
    return max((counted or shots_by_field).items(), key=lambda item: item[1])


class NaturalScales(NamedTuple):
    """What each field implies for the other, with r = a·k² + 1/T the rate at which u responds.

    `velocity` is k·p/r, the flow that the pressure would drive. `pressure` is r·u/k, the pressure
    that would drive the flow. `stress` is the viscous part of that, a·k·u.
    """

    velocity: float
    pressure: float
    stress: float


def scales_by_mode(
    slopes: Array, lowest: float, velocity: Array, pressure: Array, viscosity: float, time: float
) -> NaturalScales:
    """`slopes` is k on each wave, and `lowest` the least k above zero that the box holds."""
    speed = np.linalg.norm(velocity, axis=1)
    felt = np.maximum(slopes, lowest)
    rate = viscosity * felt**2 + 1 / time
    return NaturalScales(
        size_of(slopes * pressure / rate),
        size_of(rate * speed / felt),
        viscosity * size_of(slopes * speed),
    )


def norms_of(velocity: float, pressure: float, scales: NaturalScales) -> Norms:
    """Each field's own norm, unless it is zero to rounding."""
    vanishing = []
    if velocity <= ROUNDING * scales.velocity:
        velocity = scales.velocity
        vanishing.append("velocity")
    # After a short time any pressure is small beside u/kT, so it is set beside the stress.
    if pressure <= max(_DATA_ROUNDING * scales.stress, ROUNDING * scales.pressure):
        pressure = scales.pressure
        vanishing.append("pressure")
    return Norms(max(velocity, _TINY), max(pressure, _TINY), tuple(vanishing))


def relative_errors(
    found: tuple[Array, Array], reference: tuple[Array, Array], norms: Norms
) -> Errors:
    """L2 errors at absolute scale, with no fitted factor."""
    return Errors(
        size_of(found[0] - reference[0]) / norms.velocity,
        size_of(found[1] - reference[1]) / norms.pressure,
    )


def vanishing_notes(vanishing: tuple[str, ...]) -> list[str]:
    scales = {
        "velocity": "the flow that the pressure would drive",
        "pressure": "the pressure that would drive this flow",
        "mean": "the flow's root mean square",
        "weighted": "the flow's root mean square times the mean size of the weights",
        "energy": "that of the flow which the pressure would drive",
    }
    return [
        f"the {name.replace('weighted', 'weighted mean')} nearly vanishes: it is zero to rounding, "
        "so its error is relative to a natural scale: "
        f"{scales.get(name, 'what it would be if nothing cancelled')}"
        for name in vanishing
    ]


def size_of(values: Array) -> float:
    return float(np.linalg.norm(values))
