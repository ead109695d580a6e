"""This module models the read-out of a walk, and its shots, for any subnormalisations of the
fields.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from stokesc.ir.walk.layout import WalkLayout
from stokesc.methods.walk.readout import SIGN_STATE_SHARE, FieldReadout, ScalarReadout, Slot
from stokesc.models.incompressible.measures.quantity import ErrorMetric, Pair
from stokesc.models.incompressible.mirrors.reflections import Reflection
from stokesc.problem.error_norms import size_of

_POST_SELECTED = ("source", "kind", "outside", "signal")


class Slots(NamedTuple):
    """This holds the places in which a basis leaves the fields.

    A slot holds one component, or the pressure.

    For each field, `patterns` has the value of the qubits after the axes in each of its slots, and
    `open` adds up the shares of their points that are kept. `sign_share` is the sign state's
    probability in one slot. Decoding keeps `unknowns` Fourier modes or points, up to |k| =
    `highest`.
    """

    patterns: dict[str, list[int]]
    open: dict[str, float]
    sign_share: float
    unknowns: float
    highest: list[int]


class ReadoutForecast(NamedTuple):
    """This is the `readout`, the share of shots that are `kept`, and the shots by field or by
    number.

    `flow_share` is the part of `kept` that is not the sign state's.
    """

    readout: FieldReadout | ScalarReadout
    kept: float
    shots: dict[str, int]
    flow_share: float | None


@dataclass(frozen=True, eq=False)
class ReadoutModel:
    """This is the read-out of a plan, as a function of its subnormalisations.

    `layout` is the measured one, and `found` the flow that the polynomials give.

    `weights_norms` are those of an overlap's weights on each field, as they are loaded. `force` and
    `offset` are as in the `ScalarReadout`. An energy keeps only the user's half of each of the
    `halves`.
    """

    layout: WalkLayout
    slots: Slots
    metric: ErrorMetric
    found: Pair
    tolerance: float
    weights_norms: Mapping[str, float]
    force: list[float] | None = None
    offset: float = 0.0
    halves: tuple[Reflection, ...] = ()
    # The share of the axes' registers that holds cells.
    filled: float = 1.0

    def at(self, subnormalisations: Mapping[str, float]) -> ReadoutForecast:
        """Return the read-out and its shots, for this subnormalisation of each field."""
        if self.metric.measure.is_number:
            return self._number(subnormalisations)
        return self._fields(subnormalisations)

    def largest_overlap(self, subnormalisations: Mapping[str, float]) -> float:
        """Return the number that an amplitude of 1 would stand for."""
        return math.hypot(*(subnormalisations[f] * norm for f, norm in self.weights_norms.items()))

    def with_weights_times(self, factor: float) -> "ReadoutModel":
        return replace(self, weights_norms={f: factor * n for f, n in self.weights_norms.items()})

    def _fields(self, subnormalisations: Mapping[str, float]) -> ReadoutForecast:
        metric = self.metric
        share = self.slots.sign_share
        velocity, pressure = self.found
        fields = {"velocity": velocity[list(metric.measure.components)], "pressure": pressure}
        slots: dict[str, list[Slot]] = {"velocity": [], "pressure": []}
        shots = dict.fromkeys(metric.scales, 0)
        total = 0.0
        for name, alpha in subnormalisations.items():
            scale = slot_scale(alpha, share)
            slots[name] = [Slot(pattern=value, scale=scale) for value in self.slots.patterns[name]]
            kept = kept_share(
                size_of(fields[name]) * self.filled**0.5, alpha, self.slots.open[name], share
            )
            error = self.tolerance * metric.scales[name]
            shots[name] = shots_for(error, scale, kept, self.slots.unknowns)
            total += kept
        imaginary = [
            Slot(pattern=slot.pattern | 1 << part - sum(self.layout.axis_qubits), scale=slot.scale)
            for part in self.layout.register("part")
            for slot in (*slots["velocity"], *slots["pressure"])
        ]
        readout = FieldReadout(
            imaginary=imaginary,
            velocity=slots["velocity"],
            pressure=next(iter(slots["pressure"]), None),
            highest=self.slots.highest,
            reference=share,
            kept=_two_digits(total),
        )
        signs = share * sum(self.slots.open[name] for name in subnormalisations)
        return ReadoutForecast(readout, total, shots, total - signs)

    def _number(self, subnormalisations: Mapping[str, float]) -> ReadoutForecast:
        """Return the read-out of one number.

        An energy is α²/2 times the kept share. An overlap is read like a field of one point.
        """
        measure = self.metric.measure
        value = self.metric.value(self.found[0])
        if measure.is_overlap:
            size = self.largest_overlap(subnormalisations)
            scale = slot_scale(size, SIGN_STATE_SHARE)
            kept = kept_share(value, size, 1, SIGN_STATE_SHARE)
            zeros = list(range(self.layout.measured - len(self.layout.register("sign"))))
        else:
            scale = subnormalisations["velocity"] ** 2 / 2 * 2 ** len(self.halves) / self.filled
            kept = value / scale
            zeros = [qubit for name in _POST_SELECTED for qubit in self.layout.register(name)]
        highest_bits = {self.layout.axis(axis)[-1]: end for axis, end, _ in self.halves}
        readout = ScalarReadout(
            zeros=zeros + [qubit for qubit, end in highest_bits.items() if end],
            ones=[qubit for qubit, end in highest_bits.items() if not end],
            offset=self.offset,
            # With walls an energy counts the faces, which are the sites with one bit.
            odd=[] if measure.is_overlap else list(self.layout.register("site")),
            scale=scale,
            kept=_two_digits(kept),
            force=self.force if measure.name == "mean" else None,
        )
        error = self.tolerance * self.metric.scales[measure.name]
        # A vanishing energy is known to be below its error once no shot has been kept.
        variance = max(kept - (value / scale) ** 2, error / abs(scale))
        shots = {measure.name: shots_for(error, scale, variance, 1)}
        return ReadoutForecast(readout, kept, shots, kept - SIGN_STATE_SHARE * measure.is_overlap)


def slot_scale(alpha: float, sign_share: float) -> float:
    """Return α/(2·√(r(1 − s))), for the sign state's share s in all, and r = `sign_share` in one
    slot.
    """
    return alpha / (2 * math.sqrt(sign_share * (1 - SIGN_STATE_SHARE)))


def kept_share(field: float, alpha: float, slots: float, sign_share: float) -> float:
    """Return slots·r + (1 − s)·(field/α)², for a `field` of that root mean square.

    `slot_scale` defines r and s.
    """
    return slots * sign_share + (1 - SIGN_STATE_SHARE) * (field / alpha) ** 2


def shots_for(error: float, scale: float, kept: float, unknowns: float) -> int:
    """Return (scale/error)²·kept·unknowns, the shots at which shot noise has the size `error`."""
    return math.ceil(min(abs(scale) / error, 1e100) ** 2 * kept * unknowns)


def _two_digits(share: float) -> float:
    """Round a share, which is stored only for checking counts and so is to say little of the
    solution.
    """
    return min(float(f"{share:.2g}"), 1.0)
