"""This module gives warnings about a plan's error and cost, each with the change that mends it."""

from dataclasses import dataclass

from stokesc.methods.cost_advice import MANY_CNOTS, many_shots, tolerance_will_do
from stokesc.methods.schrodinger.evolution_parameters import EvolutionParameters
from stokesc.methods.schrodinger.loading import LoadedData
from stokesc.models.relaxed.advice import ZERO_PRESSURE_FIX, has_grid_pressure
from stokesc.models.relaxed.remedies import (
    EASY_STIFFNESS,
    MILD_STIFFNESS,
    stiffness,
    stiffness_advice,
)
from stokesc.models.relaxed.spectrum import RelaxedSpectrum
from stokesc.options import EtaOptions


def missed_tolerance(plan: EvolutionParameters, options: EtaOptions, error: float) -> list[str]:
    """Warn if the predicted error is above the tolerance, and name the flags that cause it."""
    if error <= options.tol:
        return []
    flags = options.pinning + (["--method paper"] if plan.scheme.as_printed else [])
    return [
        f"the predicted error {error:.3g} is above the tolerance {options.tol:g}; "
        f"drop {' and '.join(flags)}"
    ]


def evolution_too_long(plan: EvolutionParameters, options: EtaOptions, cnots: int) -> list[str]:
    """Warn if an evolution-only circuit takes very many CNOTs, and say what makes it stiff."""
    whole_grid = 4 * plan.parameters.d / plan.parameters.h**2
    advice = stiffness_advice(plan.parameters, whole_grid, target=MILD_STIFFNESS)
    return _too_long(plan, options, cnots, advice)


def _too_long(plan: EvolutionParameters, options: EtaOptions, cnots: int, advice: str) -> list[str]:
    """Warn of very many CNOTs, unless the user chose the paper's circuit or the steps."""
    if cnots <= MANY_CNOTS or plan.scheme.as_printed or options.pinning:
        return []
    return [f"the circuit takes {cnots:,} CNOTs; {advice}"]


@dataclass(frozen=True)
class Advisor:
    """This holds the source of warnings on a whole circuit, whose data shows what makes it hard."""

    spectrum: RelaxedSpectrum
    loading: LoadedData

    def few_kept(self, kept: float, options: EtaOptions) -> list[str]:
        """Warn if fewer shots are kept than were asked for."""
        if kept >= options.min_kept:
            return []
        advice = self._cause(MILD_STIFFNESS) or "no plan keeps more, so lower --min-kept"
        return [
            f"only {100 * kept:.2g}% of the shots are kept, below the {100 * options.min_kept:g}% "
            f"asked for; {advice}"
        ]

    def many_shots(self, field: str, shots: int, options: EtaOptions) -> list[str]:
        """Warn if a field needs more shots than a device could take in a day."""
        if tolerance_will_do(shots, options.tol) and not has_grid_pressure(self.spectrum):
            return many_shots(field, shots, options.tol)
        return many_shots(field, shots, options.tol, self._cause(MILD_STIFFNESS))

    def too_long(self, plan: EvolutionParameters, options: EtaOptions, cnots: int) -> list[str]:
        """Warn if the circuit takes very many CNOTs."""
        advice = self._cause(EASY_STIFFNESS)
        advice = advice or "the data holds many Fourier modes, so smooth it or raise --tol"
        return _too_long(plan, options, cnots, advice)

    def _cause(self, target: float) -> str | None:
        """Return what makes the problem hard, and its fix. None if it is not stiff."""
        if has_grid_pressure(self.spectrum):
            return f"the cause is the grid's pressure, so {ZERO_PRESSURE_FIX}"
        loading = self.loading
        if stiffness(loading.parameters, loading.largest_laplacian, loading.has_pressure) <= target:
            return None
        return loading.advice(target)
