"""The number as a form f†K⁻¹f, and what one classical solve says of the wave's delay in it."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from stokesc.errors import InputError
from stokesc.estimators.phase.runs import PhaseRuns, SineWindow
from stokesc.ir.circuit.exact_rotations import nearest_exact
from stokesc.limits import MAX_WALK_STEPS
from stokesc.models.incompressible.measures.quantity import MeasuredQuantity
from stokesc.models.incompressible.measures.weights import (
    loaded_weights,
)
from stokesc.models.incompressible.problem.domain import ComputationalDomain
from stokesc.models.incompressible.solving.solution import Moments

# The window's tails are heavy, so the root mean square of a few hundred shots often passes one
# shot's standard error. The main run is longer by this share, but by at most so many steps.
_MARGIN, _MOST_MARGIN = 0.036, 350
# The relation between the wavenumber and the number is then still nearly linear.
_LOOSEST = 0.1
# The timing run takes 17 delays, which it cuts down to 10 in order to stay within so many steps.
# Its wave's length is a share of its steps.
_TIMING_DELAYS, _TIMING_STEPS, _TIMING_LENGTH = (10, 17), 4000, 0.41
_LEAST_SHEAR = 0.01
# The mass and s² may be off their best by these factors, which costs 0.3% of the steps each.
_MASS_LEEWAY, _PORT_LEEWAY = 1.08, 1.25


def not_a_form(reason: str) -> InputError:
    return InputError(
        "--phase-estimation takes a mean of a steady flow that forces or pressures drive, and "
        f"{reason}; use --amplify in its place"
    )


def check_is_forced(domain: ComputationalDomain) -> None:
    if not domain.parameters.is_steady:
        raise not_a_form("this flow is one in time")
    if domain.parameters.frequency:
        raise not_a_form("this flow oscillates")
    if domain.layers("walls") or domain.layers("inlets"):
        raise not_a_form("this flow has an inlet or a moving wall")
    if domain.grid.d == 1:
        raise not_a_form("it needs two dimensions or three")


def with_weights_in_force(
    domain: ComputationalDomain, measure: MeasuredQuantity, own: float, mixed: float
) -> ComputationalDomain:
    """The flow under the force `own`·f + `mixed`·w, for the weights w."""
    weights = loaded_weights(domain, measure)
    force = [
        own * values + mixed * weights.get((1 << axis, None), np.zeros(1))
        for axis, values in enumerate(domain.vectors["force"])
    ]
    return replace(domain, vectors={**domain.vectors, "force": force})


class Tuning(NamedTuple):
    """The circuit's constants, and the `delay` W that the plan expects of them."""

    mass: float
    runs: PhaseRuns
    spread: float
    delay: float


@dataclass(frozen=True)
class PortResponse:
    """Of K/α to a unit force f, of which the `share` lies on the cells and the rest on padding."""

    moments: Moments
    share: float
    resistance: float

    def at(self, mass: float) -> tuple[float, float]:
        """μ₁ = |f†K⁻¹f| and μ₂ = ‖K⁻¹f‖²."""
        work, speed, pressure, corners, norm = self.moments
        shear = work - self.resistance * speed
        second = norm**2 * (mass**2 * speed + pressure + corners + shear + work * mass / norm)
        return self.share * norm * mass * work, self.share * second

    @property
    def best_mass(self) -> float:
        work, speed, pressure, corners, _ = self.moments
        # With a drag alone there is no shear, and the mass is still to leave the faces room.
        shear = max(work - self.resistance * speed, _LEAST_SHEAR * work)
        return math.sqrt((pressure + corners + shear) / speed)

    def tuned(self, tolerance: float, is_sharp: bool) -> Tuning:
        """One shot's spread is π·(μ₂ + c²/s²)/(2c·μ₁·period), which is least at s⁴ = 2/μ₂.

        The port makes the mass m/c of the step's m. Both take values that are exact in Clifford and
        T, but the mass of sharp corners, whose other angles follow from it.
        """
        norm = self.moments.norm
        sines = np.minimum(math.sqrt(2 / self.at(self.best_mass)[1]) * _range(_PORT_LEEWAY), 0.5)
        cosine = nearest_exact(*np.sqrt(1 - sines).tolist())
        weights = (1 + cosine * self.best_mass * _range(_MASS_LEEWAY) / norm) ** -0.5
        weight = float(weights[0]) if is_sharp else nearest_exact(*weights.tolist())
        mass = norm * (weight**-2 - 1)
        first, second = self.at(mass / cosine)
        product = math.pi * (second + cosine**2 / (1 - cosine**2)) / (2 * cosine * first)
        period = product / min(tolerance, _LOOSEST)
        period += min(_MARGIN * period, _MOST_MARGIN)
        if period > MAX_WALK_STEPS:
            raise InputError(
                f"the wave would take {period:.2g} steps, past the limit of {MAX_WALK_STEPS:.0e}; "
                "raise --tol, or check that the force drives a flow"
            )
        main = SineWindow.folded(math.ceil(period / 2))
        delay = second / first
        fewest, most = np.multiply(_TIMING_DELAYS, delay)
        steps = min(math.ceil(np.clip(_TIMING_STEPS, fewest, most)), main.steps)
        timing = SineWindow.timed(int(_TIMING_LENGTH * steps), steps)
        return Tuning(mass, PhaseRuns(cosine, main, timing), product / main.period, delay)


def _range(leeway: float) -> np.ndarray:
    return np.array([1, leeway, 1 / leeway])
