"""This module applies a dye's product formula classically, so that the planner knows its error."""

import math
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

import numpy as np
from scipy import fft

from stokesc.errors import LimitError
from stokesc.ir.polynomial import Array
from stokesc.ir.schedule.formulas import BY_ORDER, step_factors
from stokesc.ir.schedule.symbols import band_angles
from stokesc.ir.terms.eta import Weight
from stokesc.ir.terms.transport import DyeHamiltonian
from stokesc.ir.terms.varying import VaryingBonds, VaryingDifference, VaryingTerm
from stokesc.limits import MAX_PLANNING_WORK
from stokesc.passes.transport.product_formula import groups_in_sequence

# A call of NumPy takes as long as so many amplitudes do.
_CALL_WORK = 2000


class SplitEvolution:
    """This applies products of the exponentials of some grouped `terms`, and counts its `work`.

    A state is [η, any other axes, x, y, …]. Along an axis with a band it has only so many points as
    that has values.
    """

    def __init__(self, terms: DyeHamiltonian) -> None:
        self._terms = terms
        self.work = 0

    def work_of(self, amplitudes: int, order: int, steps: int) -> int:
        """Return the work of applying a formula to so many `amplitudes`."""
        sweeps = max(2 * len(BY_ORDER[order]), 1)
        return (amplitudes + _CALL_WORK) * len(self._terms.terms) * sweeps * steps

    def applied(
        self,
        states: Array,
        etas: Array,
        time: float,
        order: int,
        steps: int,
        sequence: Sequence[str],
    ) -> Array:
        """Return the `states`, one for each of the `etas`, after the formula.

        Raises:
            LimitError: The work of all calls is past its limit.
        """
        self.work += self.work_of(states.size, order, steps)
        if self.work > MAX_PLANNING_WORK:
            raise LimitError(
                "planning this dye would take too long, as it needs many steps on many cells; "
                "raise --tol, lower nx or the time, or use stokesc estimate"
            )
        groups = groups_in_sequence(self._terms, sequence)
        etas = etas.reshape(-1, *(1,) * (states.ndim - 1))

        @cache
        def factor(group: int, share: float) -> list[Callable[[Array], Array]]:
            return [self._exponential(term, etas, share * time / steps) for term in groups[group]]

        runs = step_factors(BY_ORDER[order] if len(groups) > 1 else (), len(groups))
        if order == 1 or len(groups) < 2:
            whole = runs * steps
        else:
            end, *inner, _ = runs
            whole = [end, *[*inner, (0, 2 * end[1])] * (steps - 1), *inner, end]
        states = states.astype(complex)
        for run in whole:
            for exponential in factor(*run):
                states = exponential(states)
        return states

    def _exponential(self, term: VaryingTerm, etas: Array, time: float) -> Callable[[Array], Array]:
        layout = self._terms.layout
        axis = term.axis - layout.d
        scaled = time * term.pattern.array * (etas if term.coefficient.weight is Weight.ETA else 1)
        if isinstance(term, VaryingDifference):
            angles = band_angles(layout.axis_qubits[term.axis], layout.band(term.axis))
            phases = np.exp(1j * scaled * term.symbol(angles).reshape(-1, *(1,) * (-1 - axis)))
            return lambda states: fft.ifft(fft.fft(states, axis=axis) * phases, axis=axis)
        assert isinstance(term, VaryingBonds)
        return _bond_rotation(term, axis, scaled)


def _bond_rotation(term: VaryingBonds, axis: int, scaled: Array) -> Callable[[Array], Array]:
    """Return the function that rotates the two cells of each bond, by the pattern as it is
    `scaled`.
    """
    later = (slice(None),) * (-1 - axis)
    even: Any = (..., slice(0, None, 2), *later)
    odd: Any = (..., slice(1, None, 2), *later)
    value = term.coefficient.value
    exchange = (1 - np.exp(-2j * value.real * scaled)) / 2
    cos, sin = np.cos(value.imag * scaled), np.sin(value.imag * scaled)

    def rotated(states: Array) -> Array:
        lower = states[odd if term.parity else even]
        upper = np.roll(states[even], -1, axis) if term.parity else states[odd]
        if term.diffuses:
            change = exchange * (upper - lower)
            lower += change
            upper -= change
        else:
            leaving = sin * lower
            lower *= cos
            lower -= sin * upper
            upper *= cos
            upper += leaving
        if term.parity:
            states[even] = np.roll(upper, 1, axis)
        return states

    return rotated


def fewest_steps(is_enough: Callable[[int], bool | None], guess: int, most: int) -> int | None:
    """Return about the fewest steps that are enough, searching from a `guess` up to the `most`.

    `is_enough` gives None where more steps cannot help, and so does this function.
    """
    low, high = 0, max(min(guess, most), 1)
    while not (found := is_enough(high)):
        if found is None or high >= most:
            return None
        low, high = high, min(2 * high, most)
    while high - low > max(1, high // 16):
        middle = math.isqrt(low * high) if low > 8 else (low + high) // 2
        middle = max(middle, low + 1)
        low, high = (low, middle) if is_enough(middle) else (middle, high)
    return high
