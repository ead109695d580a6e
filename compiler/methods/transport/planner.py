"""This module plans a dye's circuit: the register of η, its profile, and the product formula.

Each candidate is simulated classically, so its predicted error is that of its gates. The search is
bounded by work, and can miss a cheaper plan.
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from stokesc import limits
from stokesc.errors import LimitError
from stokesc.ir.polynomial import Array
from stokesc.ir.terms.eta import EtaGrid, Weight
from stokesc.ir.terms.transport import DyeHamiltonian
from stokesc.ir.terms.varying import VaryingBonds
from stokesc.methods.schrodinger.profiles import Profile, fitted_profile
from stokesc.methods.transport.evolution import DyeEvolution
from stokesc.methods.transport.loading import LoadedDye
from stokesc.methods.transport.profile_fits import DiffusionRates, ProfileFits, radii_for
from stokesc.methods.transport.split_evolution import SplitEvolution, fewest_steps
from stokesc.models.transport.flow import TransportFlow
from stokesc.models.transport.hamiltonian import ADVECTION, DIFFUSION
from stokesc.options import Options

SEQUENCES = ((ADVECTION, DIFFUSION), (DIFFUSION, ADVECTION))
# Once a plan is known, the search goes on only while its work is below this, about three seconds.
_SPARE_WORK = 3 * 10**8
# One trial of several values of R may take about this much work.
_TRIAL_WORK = 10**7
# The profile may cost between these, as far as --min-kept allows.
_COSTS = (2.0, 4.5)
# The formula of order 4 is tried once Strang's takes so many steps.
_STEPS_FOR_ORDER_4 = 7
_BUILT_PLANS = 4


class DyeCandidate(NamedTuple):
    """This is an `evolution` with its `profile`, its `error`, and the share of the shots that are
    `kept`.
    """

    evolution: DyeEvolution
    profile: Profile
    error: float
    kept: float


class DyePlanner:
    """This searches the plans for one `flow`, whose grouped `terms` act on the `loaded` dye."""

    def __init__(
        self, flow: TransportFlow, terms: DyeHamiltonian, loaded: LoadedDye, options: Options
    ) -> None:
        self._loaded = loaded
        self._options = options
        self._terms = terms
        self._time = flow.parameters.time
        self._split = SplitEvolution(terms)
        # The norms of the dye are in units of its size at the end, as its errors are.
        history = flow.solver.history
        scaled = (history + loaded.lift * flow.geometry.fluid) / np.linalg.norm(history[-1])
        self._rates = DiffusionRates.of(flow.solver.parts[0] * self._time, list(scaled))
        self._width = self._rates.width(options.tol)
        natural = np.square(scaled[-1]).sum() / np.square(scaled[0]).sum()
        self._most_cost = float(np.clip(math.sqrt(natural / max(options.min_kept, 1e-9)), *_COSTS))
        self._tried: list[DyeCandidate] = []

    def candidates(self) -> list[DyeCandidate]:
        """Return the few plans that could be the cheapest, or the best if none meets the
        tolerance.
        """
        found: list[DyeCandidate] = []
        try:
            for fits in self._registers():
                had_some = bool(found)
                for candidate in self._on_register(fits, found):
                    found.append(candidate)
                if had_some or (found and self._split.work > _SPARE_WORK):
                    break
        except LimitError:
            if not found:
                raise
        if not (found or self._options.pinning):
            raise LimitError(
                f"no profile of up to {limits.MAX_NQ_FITTED} qubits meets the tolerance for this "
                "dye; raise --tol, or shorten the time"
            )
        if not found:
            return [min(self._tried, key=lambda candidate: candidate.error)]
        found.sort(key=lambda candidate: self._cost(candidate.evolution))
        return found[: _BUILT_PLANS if self._split.work < _SPARE_WORK else 1]

    def _cost(self, evolution: DyeEvolution) -> float:
        """Return about the parities of an evolution, which its CNOTs follow."""
        each = sum(
            (len(term.pattern.values) + 4)
            * (evolution.eta.nq if term.coefficient.weight is Weight.ETA else 1)
            for term in self._terms.varying_terms
        )
        return evolution.stages * each

    def _registers(self) -> Iterator[list[ProfileFits]]:
        """Yield, for ever more qubits of η, the fits on the most promising values of R."""
        options = self._options
        if not self._terms.eta.nq:
            yield [ProfileFits.of(EtaGrid(0, 1.0), 0, 1)]
            return
        radii = [options.radius] if options.radius else radii_for(self._width)
        for nq in [options.nq] if options.nq else range(1, limits.MAX_NQ_FITTED + 1):
            fits = [
                ProfileFits.of(EtaGrid(nq, radius, True), self._width, self._most_cost)
                for radius in radii
            ]
            errors = list(map(self._rates.error_of, fits))
            order = np.argsort(errors, kind="stable")
            work = self._split.work_of(
                self._loaded.fluid.size << nq - 1, 2, self._first_steps(fits[order[0]])
            )
            # Advection spreads the rates, so a register that only just suffices is a gamble.
            leeway = 3 if work < _TRIAL_WORK / 10 else 0.6
            if errors[order[0]] <= leeway * options.tol or nq in (options.nq, limits.MAX_NQ_FITTED):
                # Of those that will do, a small η needs the fewest steps.
                order = np.lexsort((-np.array(radii), np.maximum(errors, 0.4 * options.tol)))
                yield [fits[place] for place in order[: max(_TRIAL_WORK // work, 1)]]

    def _first_steps(self, fits: ProfileFits) -> int:
        """Return a number of steps in which no bond rotates by much over a radian."""
        typical = np.average(fits.etas, weights=np.abs(fits.weights[-1, : len(fits.etas)]))
        rates = [
            abs(term.coefficient.value)
            * np.abs(term.pattern.array).max()
            * (4 * typical if term.diffuses else 1)
            for term in self._terms.varying_terms
            if isinstance(term, VaryingBonds)
        ]
        return max(round(self._time * max(rates, default=0)), 1)

    def _on_register(
        self, fits: list[ProfileFits], found: Sequence[DyeCandidate]
    ) -> Iterator[DyeCandidate]:
        """Yield the plan with the fewest steps for each formula, if it can beat those `found`."""
        options = self._options
        guess = self._first_steps(fits[0])
        for order in filter(options.allows_order, (options.order,) if options.order else (2, 4)):
            if order == 4 and not options.order and guess < _STEPS_FOR_ORDER_4:
                return
            for sequence in SEQUENCES[
                : 2 if len(self._terms.groups) > 1 and self._terms.eta.nq else 1
            ]:
                if found and self._split.work > _SPARE_WORK:
                    return
                one_step = self._cost(DyeEvolution(fits[0].eta, order, 1, sequence)) or 1
                least = min((self._cost(own.evolution) for own in found), default=math.inf)
                most = int(min(1.3 * least / one_step, limits.MAX_STEPS))
                start = guess if order < 4 else max(guess // 6, 1)
                if most and (best := self._with_fewest_steps(fits, order, sequence, start, most)):
                    guess = best.evolution.stages
                    yield best

    def _with_fewest_steps(
        self, fits: list[ProfileFits], order: int, sequence: tuple[str, ...], guess: int, most: int
    ) -> DyeCandidate | None:
        tolerance = self._options.tol
        results: dict[int, tuple[DyeCandidate, Array]] = {}

        def is_enough(steps: int) -> bool | None:
            candidate, dye = results[steps] = self._best_fit(fits, order, steps, sequence)
            if candidate.error <= tolerance:
                return True
            # Once the steps no longer change the dye, the profile is what falls short.
            before = results.get(steps // 2)
            is_settled = before and np.std(before[1] - dye) < 0.1 * tolerance * self._loaded.size
            return None if is_settled or len(self._terms.groups) < 2 else False

        if given := self._options.steps_for(self._time):
            return results[given][0] if is_enough(given) else None
        steps = fewest_steps(is_enough, guess if len(self._terms.groups) > 1 else 1, most)
        return results[steps][0] if steps else None

    def _best_fit(
        self, fits: Sequence[ProfileFits], order: int, steps: int, sequence: tuple[str, ...]
    ) -> tuple[DyeCandidate, Array]:
        """Return the fit that keeps the most shots within the tolerance, or else errs the least.

        The array is the dye of one fixed fit, which shows how far the steps still matter.
        """
        encoded = self._loaded.encoded
        etas = np.concatenate([own.etas for own in fits])
        given = np.broadcast_to(encoded, (len(etas), *encoded.shape))
        states = self._split.applied(given, etas, self._time, order, steps, sequence)
        ends = [own.sums(part) for own, part in zip(fits, np.split(states, len(fits)), strict=True)]
        best = []
        for own, dyes in zip(fits, ends, strict=True):
            errors = self._loaded.errors(dyes)
            costs = np.abs(own.weights).sum(axis=1)
            place = np.lexsort((costs, np.maximum(errors, self._options.tol)))[0]
            kept = np.square(dyes[place]).sum() / np.square(encoded).sum() / costs[place] ** 2
            profile = fitted_profile(own.weights[place], float(own.ridges[place]))
            evolution = DyeEvolution(own.eta, order, steps, sequence)
            best.append(
                DyeCandidate(evolution, profile, float(errors[place]), min(float(kept), 1.0))
            )
        self._tried.append(
            min(best, key=lambda own: (max(own.error, self._options.tol), -own.kept))
        )
        return self._tried[-1], ends[0][-1]
