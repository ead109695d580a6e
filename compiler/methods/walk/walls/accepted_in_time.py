"""This module finds, for a flow in time, the weakest penalty that will do, and then the least
degree.
"""

import math
from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np
from numpy.polynomial.chebyshev import chebval

from stokesc.emit.report import Curve
from stokesc.limits import MAX_DEGREE
from stokesc.methods.walk.error_shares import NEGLIGIBLE_SHARE
from stokesc.methods.walk.walls.accepted import (
    ACCURACY_SAFETY,
    AcceptedApproximation,
    halvings,
    out_of_reach,
)
from stokesc.methods.walk.walls.approximation import Approximation, Emulator, too_deep
from stokesc.methods.walk.walls.penalty import PenaltyFormulation
from stokesc.models.incompressible.problem.domain import ComputationalDomain
from stokesc.models.incompressible.problem.parameters import IncompressibleParameters
from stokesc.models.incompressible.solving.solution import Solution
from stokesc.problem.error_norms import size_of

# Shares of the tolerance. The degree grows as the root of the penalty, and only as the logarithm
# of the polynomial's accuracy, so the penalty gets most.
_PENALTY_SHARES = (0.7, 0.85)
_PENALTY_TRIES = 8
# A polynomial this far inside the tolerance stands for its function.
_EXACT_SHARE = 1e-4
_STIFF = 'the penalty makes a flow in time stiff; lower nx, raise --tol, or use time = "steady"'


@dataclass(frozen=True, eq=False)
class UnsteadyApproximation(AcceptedApproximation):
    """This holds the accepted polynomials of a flow in time, with its penalty `formulation`."""

    advice: ClassVar[str] = ', or use time = "steady"'

    formulation: PenaltyFormulation

    def refined(self, solution: Solution, fine: ComputationalDomain) -> AcceptedApproximation:
        formulation, accuracy = self._on(solution, fine)
        _check_stiffness(formulation, accuracy)
        if (degree := formulation.degree_for(accuracy)) > MAX_DEGREE:
            raise too_deep(degree, _STIFF)
        return replace(
            self, approximation=formulation.approximation(degree), formulation=formulation
        )

    def estimate_on(
        self, solution: Solution, fine: ComputationalDomain
    ) -> tuple[int, Approximation]:
        formulation, accuracy = self._on(solution, fine)
        return formulation.degree_bound(accuracy), self.approximation._replace(
            operator=formulation.operator
        )

    def _on(
        self, solution: Solution, fine: ComputationalDomain
    ) -> tuple[PenaltyFormulation, float]:
        """Return the formulation on a finer grid, and the accuracy that it needs there.

        Its short modes hold more of the data, and little of the result.
        """
        accuracy = ACCURACY_SAFETY * self.approximation.worst / 2 ** halvings(solution.domain, fine)
        return replace(self.formulation, domain=fine), accuracy

    def curves(self) -> list[Curve]:
        x = np.geomspace(1 / self.approximation.degree / 2, 1, 1500)
        label = "eigenvalue x over the norm"
        found = []
        for (source, field, coefficients), gains in self.approximation.responses:
            target = self.formulation.function(source, field, x)
            fitted = gains[field] * chebval(x, coefficients)
            found.append(Curve(f"{source} to {field}", label, x, target, fitted))
        return found

    @property
    def _eps(self) -> float | None:
        """Return the ε of the relaxed model that has the same penalty: ε = 1/(a·(1/β² − 1))."""
        viscosity = self.formulation.domain.parameters.viscosity
        return (
            None
            if self.formulation.curl == 1
            else 1 / (viscosity * (self.formulation.curl**-2 - 1))
        )

    def details(self) -> dict[str, float | None]:
        return {"gap": None, "mass": None, "penalty_eps": self._eps}

    def described(self, parameters: IncompressibleParameters) -> str:
        if self._eps is None:
            return "with no penalty"
        return f"with the penalty a*eps = {parameters.viscosity * self._eps:.3g}"


def accept_in_time(emulator: Emulator, tolerance: float) -> AcceptedApproximation:
    """Find the weakest penalty that will do, and then the least degree that meets the tolerance."""
    domain = emulator.solution.domain
    pressure = emulator.metric.solution[1]
    has_pressure = size_of(pressure) > NEGLIGIBLE_SHARE * tolerance * emulator.metric.norms.pressure
    fields = (
        ("velocity",)
        if emulator.measure.name == "fields" and not has_pressure
        else emulator.measure.fields
    )
    least, most = (share * tolerance for share in _PENALTY_SHARES)
    # The penalty's error is about proportional to β². Without a pressure none may be needed.
    squared = min(tolerance, 0.25) if "pressure" in fields or domain.geometry.is_sharp else 1.0
    best = None
    for _ in range(_PENALTY_TRIES):
        formulation = PenaltyFormulation(domain, math.sqrt(squared), fields)
        _check_stiffness(formulation, tolerance)
        enough = formulation.degree_for(_EXACT_SHARE * tolerance)
        (exact,) = emulator.results([formulation.approximation(enough)])
        error = emulator.error(exact)
        if error <= most and (best is None or formulation.curl > best[0].curl):
            best = formulation, enough, exact
        if error <= most and (error >= least or squared >= 0.25):
            break
        factor = min(max((least + most) / 2 / max(error, 1e-300), 1 / 16), 4)
        squared = float(f"{min(squared * factor, 0.25):.3g}")
    if best is None:
        raise out_of_reach(tolerance)
    formulation, enough, exact = best
    if (emulated := emulator.least(formulation.approximation, enough, tolerance)) is None:
        raise too_deep(enough, _STIFF)
    budget = {
        "penalty": emulator.error(exact),
        "polynomial": emulator.error(emulated.fields, exact),
    }
    return UnsteadyApproximation(emulated.approximation, emulated.fields, budget, formulation)


def _check_stiffness(formulation: PenaltyFormulation, tolerance: float) -> None:
    """Refuse a flow whose degree must be past the limit.

    The bound is at most half again as large as the degree that is then found.
    """
    if (bound := formulation.degree_bound(tolerance)) > 1.5 * MAX_DEGREE:
        raise too_deep(bound, _STIFF)
