"""For a flow in time: the weakest penalty that will do, and then the least degree."""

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
    advice: ClassVar[str] = ', or use time = "steady"'

    penalised: PenaltyFormulation

    def refined(self, solution: Solution, fine: ComputationalDomain) -> AcceptedApproximation:
        penalised, accuracy = self._on(solution, fine)
        _check_stiffness(penalised, accuracy)
        if (degree := penalised.degree_for(accuracy)) > MAX_DEGREE:
            raise too_deep(degree, _STIFF)
        return replace(self, approximation=penalised.approximation(degree), penalised=penalised)

    def estimate_on(
        self, solution: Solution, fine: ComputationalDomain
    ) -> tuple[int, Approximation]:
        penalised, accuracy = self._on(solution, fine)
        return penalised.degree_bound(accuracy), self.approximation._replace(
            operator=penalised.operator
        )

    def _on(
        self, solution: Solution, fine: ComputationalDomain
    ) -> tuple[PenaltyFormulation, float]:
        """The short waves of a finer grid hold more of the data, and little of the result."""
        accuracy = ACCURACY_SAFETY * self.approximation.worst / 2 ** halvings(solution.domain, fine)
        return replace(self.penalised, domain=fine), accuracy

    def curves(self) -> list[Curve]:
        x = np.geomspace(1 / self.approximation.degree / 2, 1, 1500)
        label = "eigenvalue x over the norm"
        found = []
        for (source, field, coefficients), gains in self.approximation.responses:
            target = self.penalised.function(source, field, x)
            fitted = gains[field] * chebval(x, coefficients)
            found.append(Curve(f"{source} to {field}", label, x, target, fitted))
        return found

    @property
    def _eps(self) -> float | None:
        """The penalty is 1/ε, as in the relaxed model: ε = 1/(a·(1/β² − 1))."""
        viscosity = self.penalised.domain.parameters.viscosity
        return None if self.penalised.curl == 1 else 1 / (viscosity * (self.penalised.curl**-2 - 1))

    def details(self) -> dict[str, float | None]:
        return {"gap": None, "mass": None, "penalty_eps": self._eps}

    def described(self, parameters: IncompressibleParameters) -> str:
        if self._eps is None:
            return "with no penalty"
        return f"with the penalty a*eps = {parameters.viscosity * self._eps:.3g}"


def accept_in_time(emulator: Emulator, tolerance: float) -> AcceptedApproximation:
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
        penalised = PenaltyFormulation(domain, math.sqrt(squared), fields)
        _check_stiffness(penalised, tolerance)
        enough = penalised.degree_for(_EXACT_SHARE * tolerance)
        (exact,) = emulator.results([penalised.approximation(enough)])
        error = emulator.error(exact)
        if error <= most and (best is None or penalised.curl > best[0].curl):
            best = penalised, enough, exact
        if error <= most and (error >= least or squared >= 0.25):
            break
        factor = min(max((least + most) / 2 / max(error, 1e-300), 1 / 16), 4)
        squared = float(f"{min(squared * factor, 0.25):.3g}")
    if best is None:
        raise out_of_reach(tolerance)
    penalised, enough, exact = best
    if (emulated := emulator.least(penalised.approximation, enough, tolerance)) is None:
        raise too_deep(enough, _STIFF)
    budget = {
        "penalty": emulator.error(exact),
        "polynomial": emulator.error(emulated.fields, exact),
    }
    return UnsteadyApproximation(emulated.approximation, emulated.fields, budget, penalised)


def _check_stiffness(penalised: PenaltyFormulation, tolerance: float) -> None:
    """The bound is at most half again as large as the degree that is then found."""
    if (bound := penalised.degree_bound(tolerance)) > 1.5 * MAX_DEGREE:
        raise too_deep(bound, _STIFF)
