"""This module holds a result as a sum of numbers that an estimator can take, and the tolerance of
each.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np

from stokesc.errors import InputError
from stokesc.estimators.parts.record import PartsEstimation, PartsManifest, SumRecord
from stokesc.ir.polynomial import Array
from stokesc.models.incompressible.flow import IncompressibleFlow
from stokesc.models.incompressible.measures.quantity import MeasuredQuantity
from stokesc.models.incompressible.problem.drives import (
    conducting,
    conduction_axis,
    free_current,
)
from stokesc.options import FORCE, Options, PartOptions
from stokesc.readout.manifest import Manifest, ProblemRecord

# A small part's tolerance is relative to the result, but at most this many times looser for it.
_MOST_LOOSENING = 4.0
_LOOSEST = 0.1
_WEIGHTED = {"measure": "weighted", "component": "all"}


class Summand(NamedTuple):
    """This is a number of a `flow`, which these options ask for. Planning has a `guess` of it."""

    flow: IncompressibleFlow
    options: Mapping[str, Any]
    guess: float


@dataclass(frozen=True, eq=False)
class WeightedSum:
    """This is a result that is a weighted sum of its `parts`.

    Its errors are relative to the `scale`, and `words` says what the parts are.
    """

    parts: Sequence[Summand]
    record: SumRecord
    scale: float
    words: str

    @property
    def _sizes(self) -> Array:
        """Return each part's share in the result over the scale, as [entry, part]."""
        guesses = [part.guess for part in self.parts]
        _, slopes = self.record.combined(guesses)
        is_measured = [bool(entry) for entry in self.record.entries]
        return np.asarray(np.abs(slopes[is_measured] * guesses) / self.scale)

    def error(self, by_part: Sequence[float], is_noise: bool) -> float:
        """Return the largest error of an entry, from the parts' own relative errors.

        Biases may add up. If each error `is_noise`, the parts are independent and add in squares.
        """
        return float(np.linalg.norm(self._sizes * by_part, 2 if is_noise else 1, axis=1).max())

    def options(self, whole: Options) -> list[Options]:
        """Return the options of each part, with tolerances that add about equally to the error."""
        loosening = np.minimum(1 / self._sizes.max(axis=0), _MOST_LOOSENING)
        shares = self._sizes * loosening
        bias, noise = (
            np.minimum(whole.tol * loosening / spans.max(), max(whole.tol, _LOOSEST))
            for spans in (shares.sum(axis=1), np.linalg.norm(shares, axis=1))
        )
        # A divisor that is too small by the share e makes the quotient too large by e/(1 − e).
        bias /= 1 + whole.tol * bool(self.record.divisor)
        found: list[Options] = []
        for part, *tolerances in zip(self.parts, bias, noise, strict=True):
            own: dict[str, Any] = dict(
                zip(("tol", "noise"), map(_three_digits, tolerances), strict=True)
            )
            found.append(PartOptions(**vars(whole) | own | dict(part.options)))
        return found

    def manifest(self, problem: ProblemRecord, parts: list[Manifest], whole: Options) -> Manifest:
        """Return the whole file's manifest, given that of each part."""
        plan = parts[0].plan.model_copy(update={"measure": whole.measure, "tolerance": whole.tol})
        stored = {"problem": problem, "plan": plan, "readout": self.record}
        estimator = PartsEstimation.model_validate({"parts": parts})
        version = max(5 if self.record.divisor else 4, *(part.version for part in parts))
        return PartsManifest.model_validate({**stored, "estimator": estimator, "version": version})


def _three_digits(tolerance: float) -> float:
    """Round a tolerance, since a stored one is to say little of the solution."""
    return float(f"{tolerance:.3g}")


def record_for(
    flow: IncompressibleFlow, measure: MeasuredQuantity, entries: list[list[float]]
) -> SumRecord:
    """Return the record of a sum that gives one number, with these factors as its `entries`."""
    is_mean = measure.name == "mean"
    return SumRecord(
        entries=list(entries),
        component=measure.components[0] if is_mean or measure.name == FORCE else None,
        force=flow.uniform_force() if is_mean else None,
        place=measure.place,
    )


def complex_number(flow: IncompressibleFlow, measure: MeasuredQuantity) -> WeightedSum:
    """Return a complex number as its real part and its imaginary part.

    Each part's error is relative to the whole number's size, and they add in squares.
    """
    parts = [Summand(flow, {"part": part}, 1.0) for part in (0, 1)]
    record = record_for(flow, measure, np.eye(2).tolist())
    return WeightedSum(parts, record, math.sqrt(0.5), "the real part, and the imaginary part")


def permeability_tensor(flow: IncompressibleFlow) -> WeightedSum:
    """Return the permeability tensor as a sum of means.

    Its diagonal is K_ii = a·U_i for the viscosity a, and the mean U_i under a unit push along the
    axis i.

    In a periodic box, a push and weights along e_i ± e_j give (K_ii + K_jj ± 2·K_ij)/a. The sign is
    that of K_ij, so that this number does not vanish. An axis with no open way needs no circuit.
    """
    d = flow.grid.d
    viscosity = flow.parameters.viscosity
    guess = np.array([driven.solver.rough_means for driven in flow.along_axes])
    if not (axes := np.flatnonzero(guess.diagonal()).tolist()):
        raise InputError(
            "no way is open along any axis, so the permeability is 0; if solid and fluid are "
            "swapped, change invert"
        )
    if flow.large_solid:
        guess = np.diag([guess.max()] * d)
    parts = [
        Summand(flow.along_axes[axis], {"measure": "mean", "component": axis}, guess[axis, axis])
        for axis in axes
    ]
    pairs = [] if flow.grid.closed else list(combinations(axes, 2))
    factors = np.zeros((d, d, len(parts) + len(pairs)))
    factors[axes, axes, range(len(axes))] = viscosity
    for i, j in pairs:
        sign = -1.0 if guess[i, j] < -1e-6 * guess.max() else 1.0
        direction = np.eye(d)[i] + sign * np.eye(d)[j]
        own = viscosity * np.eye(factors.shape[2])[len(parts)]
        factors[i, j] = factors[j, i] = sign * (own - factors[i, i] - factors[j, j]) / 2
        parts.append(
            Summand(flow.driven(direction.tolist()), _WEIGHTED, direction @ guess @ direction)
        )
    entries = [
        None if flow.grid.closed and i != j else factors[i, j].tolist() for i, j in np.ndindex(d, d)
    ]
    words = "a steady force along each axis, and along each diagonal"
    if flow.grid.closed:
        words = "a steady pressure drop between walls along each axis"
    return WeightedSum(parts, SumRecord(entries=entries), viscosity * guess.max(), words)


def formation_factor(flow: IncompressibleFlow, options: Options) -> WeightedSum:
    """Return the formation factor F: the current without the solid, over the measured one.

    The tortuosity is F times the porosity.
    """
    axis = conduction_axis(flow, options.component)
    current = conducting(flow, axis)
    if not (guess := float(current.solver.rough_means[axis])):
        raise InputError(
            f"no way is open along {'xyz'[axis]}, so no current passes; if solid and fluid are "
            "swapped, change invert"
        )
    record = SumRecord(
        entries=[[0.0]],
        offset=free_current(current),
        divisor=[1.0],
        component=axis,
        multiples={"tortuosity": current.solver.porosity()},
    )
    part = Summand(current, {"measure": "mean", "component": axis}, guess)
    words = "the mean electric current in the pores, by the scattering step without its edges"
    return WeightedSum([part], record, free_current(current) / guess, words)
