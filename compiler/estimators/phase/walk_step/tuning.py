"""This module chooses the walk's mass and its port's weight for the shortest delay, from one
classical solve.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from stokesc.estimators.phase.runs import PhaseRuns, runs_for
from stokesc.estimators.phase.walk_step.port import WALK_TIMING
from stokesc.ir.circuit.exact_rotations import nearest_exact
from stokesc.models.incompressible.solving.solution import Moments

_LEAST_SHEAR = 0.01
# The mass and s² may be off their best by these factors, which costs 0.3% of the steps each.
_MASS_LEEWAY, _PORT_LEEWAY = 1.08, 1.25


class Tuning(NamedTuple):
    """This holds the circuit's constants, and the `delay` W that the plan expects of them."""

    mass: float
    port_cosine: float
    runs: PhaseRuns
    spread: float
    delay: float


@dataclass(frozen=True)
class PortResponse:
    """This is the response of K/α to a unit force f, of which the `share` lies on the cells and the
    rest on padding.
    """

    moments: Moments
    share: float

    def at(self, mass: float) -> tuple[float, float]:
        """Return μ₁ = |f†K⁻¹f| and μ₂ = ‖K⁻¹f‖² at this mass."""
        work, speed, pressure, corners, shear, norm = self.moments
        second = norm**2 * (mass**2 * speed + pressure + corners + shear + work * mass / norm)
        return self.share * norm * mass * work, self.share * second

    @property
    def best_mass(self) -> float:
        """Return the mass at which the delay μ₂/μ₁ is least."""
        work, speed, pressure, corners, shear, _ = self.moments
        # With a drag alone there is no shear, and the mass is still to leave the faces room.
        shear = max(shear, _LEAST_SHEAR * work)
        return math.sqrt((pressure + corners + shear) / speed)

    def tuned(self, tolerance: float, is_sharp: bool) -> Tuning:
        """Return the constants and the runs that meet the tolerance in one shot.

        One shot's spread is π·(μ₂ + c²/s²)/(2c·μ₁·period), which is least at s⁴ = 2/μ₂.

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
        delay = second / first
        runs = runs_for(WALK_TIMING, product, delay, tolerance)
        return Tuning(mass, cosine, runs, product / runs.main.period, delay)


def _range(leeway: float) -> np.ndarray:
    return np.array([1, leeway, 1 / leeway])
