"""This module finds, for a steady flow, the gap and the mass, and then the least degree of the
inverse.
"""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from numpy.polynomial.chebyshev import chebval

from stokesc.emit.report import Curve
from stokesc.methods.walk.walls import residuals, steady
from stokesc.methods.walk.walls.accepted import (
    ACCURACY_SAFETY,
    AcceptedApproximation,
    halvings,
    out_of_reach,
)
from stokesc.methods.walk.walls.approximation import (
    LEAST_DEGREE,
    Approximation,
    EmulatedFlow,
    Emulator,
)
from stokesc.methods.walk.walls.gap import Gap, gap_for, lighter_gap, widest_gap
from stokesc.models.incompressible.problem.domain import ComputationalDomain
from stokesc.models.incompressible.problem.parameters import IncompressibleParameters
from stokesc.models.incompressible.solving.coarsening import coarsened, resolves
from stokesc.models.incompressible.solving.solution import Solution

# The share of the tolerance within which a flow in time counts as settled.
_SETTLED_SHARE = 0.5
# A steady polynomial's relative error, as shares of the tolerance, in the order in which they are
# tried. In a tight medium the velocity is a small part of the state, and needs the later ones.
_STEADY_SHARES = (0.5, 0.05, 1e-3, 1e-6)
# On a finer grid the gap is taken a little smaller than its trend.
_GAP_SAFETY = 0.97
# A tapered polynomial's worst case is about four times that of a minimax one of its degree.
_TIGHT_SAFETY = 0.15
# The gap settles, so each halving of the cells changes it by this share of the last change.
_SETTLING = 0.8
_FEWEST_CELLS = 64
# The least degree jumps with the mass. So on up to so many cells a lighter mass is tried too, and
# kept if it needs at most this share of the degree.
_CELLS_FOR_TWO_MASSES = 1024
_WORTH_LIGHTENING = 0.95
# Moving walls and inlets drive many modes, so being exact at the gap seldom gains. Past so many
# cells it is not tried for them, as it would double the search's time.
_CELLS_FOR_TWO_SHAPES = 2**14


@dataclass(frozen=True, eq=False)
class SteadyApproximation(AcceptedApproximation):
    """This is a polynomial for 1/x outside the `gap`. It is tapered if the medium `is_tight`."""

    gap: Gap
    is_tight: bool = False

    def refined(self, solution: Solution, fine: ComputationalDomain) -> AcceptedApproximation:
        gap, degree = self._on(solution, fine)
        steady.check_degree(degree)
        shape = residuals.tapered if self.is_tight else residuals.minimax
        return replace(
            self, approximation=steady.steady_approximation(fine, gap, shape, degree), gap=gap
        )

    def estimate_on(
        self, solution: Solution, fine: ComputationalDomain
    ) -> tuple[int, Approximation]:
        gap, degree = self._on(solution, fine)
        operator = fine.operator(gap.mass)
        return degree, self.approximation._replace(operator=operator)

    def _on(self, solution: Solution, fine: ComputationalDomain) -> tuple[Gap, int]:
        gap = _fine_gap(solution, self.gap, halvings(solution.domain, fine))
        safety = _TIGHT_SAFETY if self.is_tight else ACCURACY_SAFETY
        return gap, steady.degree_for(fine, gap, safety * self.approximation.worst)

    @property
    def _relative_gap(self) -> float:
        return self.gap.value / self.approximation.operator.norm

    def curves(self) -> list[Curve]:
        (((source, field, coefficients), gains),) = self.approximation.responses
        x = np.geomspace(self._relative_gap / 2, 1, 1500)
        label = f"eigenvalue x over the norm; none lies below {self._relative_gap:.3g}"
        operator = self.approximation.operator
        size = gains["velocity"] * operator.norm / operator.face_weight
        return [Curve(f"{source} to {field}", label, x, 1 / x, size * chebval(x, coefficients))]

    def details(self) -> dict[str, float | None]:
        return {"gap": self._relative_gap, "mass": self.gap.mass, "penalty_eps": None}

    def described(self, parameters: IncompressibleParameters) -> str:
        text = f"an inverse with the gap {self._relative_gap:.3g} and the mass {self.gap.mass:.3g}"
        return text if parameters.is_steady else f"{text}; the flow has settled by its time"


def steady_budget(emulator: Emulator, tolerance: float) -> dict[str, float] | None:
    """Return the error of taking the flow for a steady one, or None if that is too large."""
    solution = emulator.solution
    parameters = solution.domain.parameters
    if parameters.is_steady:
        return {}
    fades = parameters.decay and solution.sources["force"].any()
    if not fades and (unsettled := emulator.error(solution.steady)) <= _SETTLED_SHARE * tolerance:
        return {"settling": unsettled}
    return None


def accept_steady(
    emulator: Emulator, tolerance: float, budget: dict[str, float], is_final: bool
) -> AcceptedApproximation:
    """Find the gap, the mass and the least degree that meet the `tolerance`.

    `budget` has the error of taking the flow for steady, and `is_final` says that no finer grid
    follows.
    """
    domain = emulator.solution.domain
    gap = widest_gap(emulator.solution)
    steady.check_degree(steady.degree_for(domain, gap, tolerance))
    emulated = _in_an_open_medium(emulator, gap, tolerance, is_final)
    is_tight = emulated is None
    emulated = emulated or _in_a_tight_medium(emulator, gap, tolerance)
    if is_final and gap.mass and domain.cells <= _CELLS_FOR_TWO_MASSES:
        gap, emulated, is_tight = _with_a_lighter_mass(emulator, gap, emulated, is_tight, tolerance)
    polynomial = emulator.error(emulated.fields, emulator.solution.steady)
    budget = budget | {"polynomial": polynomial}
    return SteadyApproximation(emulated.approximation, emulated.fields, budget, gap, is_tight)


def steady_degrees(domain: ComputationalDomain, gap: Gap, tolerance: float) -> list[int]:
    """Return the degrees up to which the least one is sought, in turn."""
    return [steady.degree_for(domain, gap, share * tolerance) for share in _STEADY_SHARES]


def _in_an_open_medium(
    emulator: Emulator, gap: Gap, tolerance: float, is_final: bool
) -> EmulatedFlow | None:
    domain = emulator.solution.domain
    approximation_of = partial(steady.steady_approximation, domain, gap)
    enough = steady_degrees(domain, gap, tolerance)[0]
    emulated = emulator.least(partial(approximation_of, residuals.minimax), enough, tolerance)
    is_pushed = domain.layers("force") or domain.layers("pressure")
    may_gain = is_pushed or domain.geometry.fluid.size <= _CELLS_FOR_TWO_SHAPES
    # A finer grid's gap is not known well enough to be exact there.
    if emulated and is_final and may_gain and emulated.approximation.degree > LEAST_DEGREE:
        lower = emulated.approximation.degree - 2
        return (
            emulator.least(partial(approximation_of, residuals.exact_at_gap), lower, tolerance)
            or emulated
        )
    return emulated


def _with_a_lighter_mass(
    emulator: Emulator, gap: Gap, emulated: EmulatedFlow, is_tight: bool, tolerance: float
) -> tuple[Gap, EmulatedFlow, bool]:
    """Return the given gap, polynomial and `is_tight`, unless a lighter mass saves enough steps."""
    most = int(_WORTH_LIGHTENING * emulated.approximation.degree) - 1
    lighter = lighter_gap(emulator.solution, gap)
    approximation_of = partial(steady.steady_approximation, emulator.solution.domain, lighter)
    for shape in (residuals.minimax, residuals.exact_at_gap, residuals.tapered):
        if most < LEAST_DEGREE:
            break
        if shorter := emulator.least(partial(approximation_of, shape), most, tolerance):
            gap = lighter
            emulated = shorter
            is_tight = shape is residuals.tapered
            most = shorter.approximation.degree - 2
    return gap, emulated, is_tight


def _in_a_tight_medium(emulator: Emulator, gap: Gap, tolerance: float) -> EmulatedFlow:
    domain = emulator.solution.domain
    approximation_of = partial(steady.steady_approximation, domain, gap, residuals.tapered)
    too_low = 0
    for enough in steady_degrees(domain, gap, tolerance):
        if emulated := emulator.least(approximation_of, enough, tolerance, too_low):
            return emulated
        steady.check_degree(enough)
        too_low = enough
    raise out_of_reach(tolerance)


def _fine_gap(solution: Solution, gap: Gap, levels: int) -> Gap:
    """Estimate the gap on a finer grid, by its trend from a still coarser one."""
    coarse = solution.domain
    coarser = coarsened(coarse, max(coarse.cells >> len(coarse.geometry.active), _FEWEST_CELLS))
    trend = 1.0
    if gap.mass < 2 / min(coarser.grid.spacings[a] for a in coarser.geometry.active) and resolves(
        coarser, coarse
    ):
        trend = min(gap.value / gap_for(Solution(coarser), gap.mass).value, 1.0)
    changes = sum(_SETTLING**level for level in range(1, levels + 1))
    return Gap(gap.mass, _GAP_SAFETY * gap.value * max(trend, 0.5) ** changes)
