"""This module decodes counts into one number, and into what follows from a mean."""

import math
from dataclasses import dataclass, replace

import numpy as np

from stokesc.ir.polynomial import Array, mask_of
from stokesc.methods.walk.readout import SIGN_STATE_SHARE, ScalarReadout
from stokesc.models.incompressible.measures.quantity import MeasuredQuantity
from stokesc.models.incompressible.problem.parameters import IncompressibleParameters
from stokesc.options import FORCE, PERMEABILITY
from stokesc.readout.counts import Counts
from stokesc.readout.decoder import UNKNOWN_BIAS, NumberDecoder
from stokesc.readout.fit import Evidence
from stokesc.readout.manifest import DeviceRecord
from stokesc.results.measurement import Measurement, ValueWithError
from stokesc.units import darcies_a_square

# The inverse of a mean that could be zero has no error bar.
_CLEAR_SIGMAS = 3
# Exact probabilities are right to about this much, after the rounding of many gates.
_ROUNDING = 1e-13
_MODEL_MEAN = "model_mean"


@dataclass(frozen=True)
class ScalarDecoder(NumberDecoder):
    """This is the decoder of one number: value = scale·(f₀ − f₁), with the standard error
    scale·√((f₀ + f₁ − (f₀ − f₁)²)/shots).

    f_s is the frequency of the post-selected shots with the sign bit s, which is the last of the
    `width` bits. An energy has only f₀. No way through the box is open along the `sealed` axes.
    """

    readout: ScalarReadout
    width: int
    measure: MeasuredQuantity
    parameters: IncompressibleParameters
    device: DeviceRecord | None
    sealed: tuple[int, ...] = ()
    sampling_error: float | None = None

    def exact(self, probabilities: Array) -> Measurement:
        outcomes = np.flatnonzero(probabilities)
        return self._from_shares(*self._shares(outcomes, probabilities[outcomes]), 0.0)

    def sampled(self, counts: Counts, raw: bool) -> Measurement:
        kept, signed = self._shares(*counts.frequencies())
        shots = counts.shots
        if math.isinf(shots):
            return self._from_shares(kept, signed, None)
        spread = math.sqrt(max(kept - signed**2, 1 / shots) / shots)
        found = self._from_shares(kept, signed, spread)
        notes = (*found.notes, UNKNOWN_BIAS) if self.device else found.notes
        return replace(found, shots=round(shots), notes=notes)

    def evidence(self, counts: Counts) -> Evidence:
        chance = 0.5 ** (len(self.readout.zeros + self.readout.ones) + bool(self.readout.odd))
        return Evidence(self._shares(*counts.frequencies())[0], 0.0, self.readout.kept, chance)

    def _shares(self, outcomes: Array, weights: Array) -> tuple[float, float]:
        """Return the share of the kept shots, and their share when each counts with its sign."""
        zeros = mask_of(self.readout.zeros)
        ones = mask_of(self.readout.ones)
        odd = mask_of(self.readout.odd)
        kept = signed = 0.0
        for outcome, weight in zip(outcomes.tolist(), weights.tolist(), strict=True):
            if outcome & (zeros | ones) == ones and (not odd or (outcome & odd).bit_count() % 2):
                is_negative = self.measure.is_overlap and outcome >> self.width - 1
                kept += weight
                signed += -weight if is_negative else weight
        return kept, signed

    def _from_shares(self, kept: float, signed: float, spread: float | None) -> Measurement:
        """Return the measurement with the flow's own share.

        For an overlap ψ and the sign state r, the signed share is 2·r·ψ.
        """
        own = signed**2 / (4 * SIGN_STATE_SHARE) if self.measure.is_overlap else None
        return replace(self.measurement(kept, signed, spread), flow_share=own)

    def measurement(self, kept: float, signed: float, spread: float | None) -> Measurement:
        value = self.readout.offset + self.readout.scale * signed
        if abs(value) <= _ROUNDING * abs(self.readout.scale) and not spread:
            value = 0.0
        error = spread and abs(self.readout.scale) * spread
        name, components, place, _ = self.measure
        if name != "mean":
            component = components[0] if name == FORCE else None
            found = Measurement(name, value, error, kept, component, place=place)
            return with_units(found, self.parameters)
        (axis,) = self.measure.components
        mean = ValueWithError(value, error)
        notes: tuple[str, ...] = ()
        if blocked := self._blocked_axes(axis):
            mean = ValueWithError(0.0, None if error is None else 0.0)
            notes = (
                f"no way is open along {' or '.join('xyz'[axis] for axis in blocked)}, so nothing "
                "passes; the measured mean is only the error of the circuit and its shots",
            )
        pushed = np.flatnonzero(self.readout.force or []).tolist()
        if len(pushed) == 1 and pushed != [axis]:
            notes += (
                f"this mean is across the push; --component {pushed[0]} gives the permeability "
                "along it",
            )
        derived = from_mean(mean, axis, self.readout.force, self.parameters)
        found = Measurement("mean", value, error, kept, axis, derived=derived, notes=notes)
        return with_units(with_model_mean(found, self.sampling_error), self.parameters)

    def _blocked_axes(self, measured: int) -> list[int]:
        """Return the sealed axes that make the mean zero: the measured one, or all that
        are pushed.
        """
        if measured in self.sealed:
            return [measured]
        pushed = [axis for axis, push in enumerate(self.readout.force or []) if push]
        return pushed if set(pushed) <= set(self.sealed) else []


def with_units(found: Measurement, parameters: IncompressibleParameters) -> Measurement:
    """Return the measurement with the units of its number, and of what is derived from it."""
    units = parameters.units
    units |= {_MODEL_MEAN: units[PERMEABILITY]} if PERMEABILITY in units else {}
    names = (found.measure, *found.derived)
    return replace(found, units={name: unit for name, unit in units.items() if name in names})


def with_model_mean(found: Measurement, sampling_error: float | None) -> Measurement:
    """Add the mean permeability of a random medium's model, if the measurement has a permeability.

    That has the same value, and an error bar that also holds the medium's relative
    `sampling_error`.
    """
    own = found.derived.get(PERMEABILITY)
    if found.measure == PERMEABILITY:
        own = ValueWithError(found.value, found.error)
    if own is None or sampling_error is None:
        return found
    spread = sampling_error * np.nanmax(np.abs(own.value))
    error = np.hypot(np.zeros_like(own.value) if own.error is None else own.error, spread)
    note = (
        "the model's mean has the medium's own sampling error of about "
        f"{100 * sampling_error:g}% in its bar, beside that of the circuit"
    )
    derived = found.derived | {_MODEL_MEAN: ValueWithError(own.value, error)}
    return replace(found, derived=derived, notes=(*found.notes, note))


def from_mean(
    mean: ValueWithError, axis: int, force: list[float] | None, parameters: IncompressibleParameters
) -> dict[str, ValueWithError]:
    """Return what follows from the `mean` U under the `force` f, in a box of volume V and section
    A:

    permeability = aU/f, flow rate = AU, drag = fV/(aU), drag force = ρfV.
    """
    if force is None:
        return {}
    lengths = parameters.grid.lengths
    value, error = mean
    pushes = [component for component in force if component]
    factors = {"flow_rate": parameters.volume / lengths[axis]}
    # A slanting force mixes two entries of the permeability.
    if len(pushes) == 1:
        factors = {"permeability": parameters.viscosity / pushes[0], **factors}
        if parameters.unit:
            factors["darcy"] = factors["permeability"] * darcies_a_square(parameters.unit)
    found = {
        name: ValueWithError(by * value + 0.0, error and abs(by) * error)
        for name, by in factors.items()
    }
    if pushes == [force[axis]] and abs(value) > _CLEAR_SIGMAS * (error or 0):
        drag = force[axis] * parameters.volume / (parameters.viscosity * value)
        found["drag"] = ValueWithError(drag, error and abs(drag * error / value))
        found["drag_force"] = ValueWithError(
            parameters.density * force[axis] * parameters.volume, 0.0
        )
    return found
