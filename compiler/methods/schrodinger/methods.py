"""This module defines the methods `paper`, `ladder` and `fourier`, and `auto`, which takes the
cheaper of ours.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from stokesc import limits
from stokesc.errors import InputError, LimitError
from stokesc.ir.circuit.objective import CostObjective
from stokesc.ir.polynomial import Array
from stokesc.ir.terms.eta import EtaGrid
from stokesc.methods.base import CircuitPlan, Method, ResourceEstimate, Summary
from stokesc.methods.schrodinger.circuit_plans import EvolutionPlan, WholeCircuitPlan
from stokesc.methods.schrodinger.loading import load
from stokesc.methods.schrodinger.manifest import EtaManifest
from stokesc.methods.schrodinger.planner.evolution_only import plan_evolution
from stokesc.methods.schrodinger.planner.exact_blocks import exact_blocks, generator
from stokesc.methods.schrodinger.planner.whole_circuit import plan_whole
from stokesc.methods.schrodinger.resource_estimate import estimate_from_bounds
from stokesc.methods.schrodinger.schemes import FOURIER, FOURIER_WITH_COIN, LADDER, PAPER, Scheme
from stokesc.methods.schrodinger.summary import CircuitSummary, EvolutionSummary
from stokesc.models.base import Flow
from stokesc.models.relaxed.flow import RelaxedFlow
from stokesc.models.relaxed.hamiltonian import UNSCALED
from stokesc.options import VARIANCE, Options
from stokesc.readout.manifest import Manifest


@dataclass(frozen=True)
class Schrodingerisation(Method):
    """This holds the paper's method, with one `scheme` for building the evolution."""

    scheme: Scheme

    def schemes(self) -> tuple[Scheme, ...]:
        """Return the schemes to try.

        The first leads the search, and any other is tried on its registers.
        """
        return (self.scheme,)

    def plans(self, flow: Flow, options: Options) -> Sequence[tuple[CircuitPlan, Summary]]:
        assert isinstance(flow, RelaxedFlow)
        if options.measure != "fields":
            model = "transport" if options.measure == VARIANCE else "incompressible"
            raise InputError(
                f"--measure {options.measure} is for the {model} model; use --model {model}, or "
                "drop it"
            )
        if options.objective.measures_uncomputation:
            raise InputError(
                "--uncompute measure is for walks; drop it, or use --model incompressible"
            )
        d = flow.parameters.d
        schemes = (FOURIER,) if options.readout == "band" else self.schemes()
        if options.evolution_only:
            plan, error = plan_evolution(flow.parameters, options, self.schemes())
            evolution = EvolutionPlan(plan, options, error)
            return [(evolution, EvolutionSummary(evolution))]
        if not self.scheme.in_fourier_basis and d > limits.MAX_D_REAL_SPACE:
            raise LimitError(
                f"whole {self.scheme.name} circuits have the limit d = {limits.MAX_D_REAL_SPACE}; "
                "use --method fourier or --evolution-only"
            )
        loading = load(flow.spectrum, options.components(d), options.band, options.tol)
        circuits = [
            WholeCircuitPlan(found.plan, options, found.prediction.error, loading, found.prediction)
            for found in plan_whole(loading, options, schemes)
        ]
        return [(circuit, CircuitSummary(circuit, flow)) for circuit in circuits]

    def estimate_resources(self, flow: Flow, options: Options) -> ResourceEstimate:
        assert isinstance(flow, RelaxedFlow)
        return estimate_from_bounds(flow.parameters, options, self.scheme, flow.is_benchmark)

    def choice(
        self, chosen: CircuitPlan, rivals: Sequence[tuple[str, int]], objective: CostObjective
    ) -> str:
        if _scheme_of(chosen) is FOURIER_WITH_COIN:
            return "as asked, with the lowest bit of each axis as a coin"
        return "as asked"

    def evolved(self, manifest: Manifest, state: Array, flow: Callable[[], Flow]) -> Array:
        """Apply exp(iTH) to a state exactly, mode by mode."""
        assert isinstance(manifest, EtaManifest)
        parameters = manifest.problem.parameters
        plan = manifest.plan
        space = range(2, 2 + parameters.d)
        # The highest register comes first in a reshaped state, so the axes run backwards.
        wavevectors = np.argwhere(np.ones(parameters.shape))[:, ::-1]
        generators = generator(wavevectors, parameters, np.array([UNSCALED]), plan.components[0])
        modes = np.fft.fftn(state.reshape(-1, 4, *parameters.shape), axes=space)
        for mode, eta in zip(modes, EtaGrid(plan.nq, plan.radius).values(), strict=True):
            blocks = exact_blocks(generators, np.array([[eta]]))[0, 0]
            mode[:] = np.einsum("kab,bk->ak", blocks, mode.reshape(4, -1)).reshape(mode.shape)
        return np.fft.ifftn(modes, axes=space).ravel()


class CheapestScheme(Schrodingerisation):
    """This is the method `auto`, which takes the cheaper of the schemes `fourier` and `ladder`."""

    def schemes(self) -> tuple[Scheme, ...]:
        return FOURIER, LADDER

    def choice(
        self, chosen: CircuitPlan, rivals: Sequence[tuple[str, int]], objective: CostObjective
    ) -> str:
        if isinstance(chosen, WholeCircuitPlan) and chosen.options.readout == "band":
            return "the one that can be read out on the band"
        other = FOURIER
        reason = "its steps stay cheap however many wavenumbers there are"
        if _scheme_of(chosen).in_fourier_basis:
            other = LADDER
            reason = "the Fourier basis makes the shifts diagonal, so fewer or cheaper steps do"
        found = f"no {other.name} circuit as cheap was found"
        if rivals:
            found = f"{other.name} takes {rivals[0][1]:,}"
        return f"{'least' if objective.is_t else 'fewest'} {objective.name} ({found}): {reason}"

    def compared(self, options: Options) -> list[tuple[Method, Options]]:
        """Return a row for each scheme. The paper's keeps to the options that its circuit has."""
        if options.readout == "band":
            return [(Schrodingerisation(FOURIER), options)]
        profile = None if options.profile == "fitted" else options.profile
        return [
            (Schrodingerisation(PAPER), replace(options, order=1, profile=profile)),
            (Schrodingerisation(LADDER), options),
            (Schrodingerisation(FOURIER), options),
        ]


def _scheme_of(planned: CircuitPlan) -> Scheme:
    assert isinstance(planned, EvolutionPlan)
    return planned.plan.scheme


METHODS: dict[str, Method] = {"auto": CheapestScheme(FOURIER)}
METHODS |= {scheme.name: Schrodingerisation(scheme) for scheme in (PAPER, LADDER, FOURIER)}
