"""This module defines the methods of the transport model, and the options that they refuse."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from stokesc.errors import InputError
from stokesc.ir.circuit.objective import CostObjective
from stokesc.ir.polynomial import Array
from stokesc.ir.terms.eta import EtaGrid
from stokesc.ir.terms.transport import DyeHamiltonian
from stokesc.limits import MAX_NQ_FITTED
from stokesc.methods.base import CircuitPlan, Method, ResourceEstimate, Summary
from stokesc.methods.transport.circuit_plan import DyeEvolutionPlan, DyePlan
from stokesc.methods.transport.evolution import FOURIER, LADDER, grouped, method_of
from stokesc.methods.transport.loading import LoadedDye
from stokesc.methods.transport.manifest import DyeManifest
from stokesc.methods.transport.summary import DyeSummary
from stokesc.models.base import Flow
from stokesc.models.transport.flow import TransportFlow
from stokesc.models.transport.hamiltonian import dye_hamiltonian
from stokesc.options import VARIANCE, Options
from stokesc.progress import working
from stokesc.readout.manifest import Manifest

_OPTIONAL_PASSES = (
    "group-commuting",
    "scale-angles",
    "phase-polynomials",
    "hoist-phases",
    "merge-diagonals",
    "cancel-ladders",
    "decompose-mcrz",
    "trim-measured",
    "follow-coupling",
    "sparse-preparation",
)


class DyeMethod(Method):
    """This is Schrödingerisation with one block, in the Fourier basis wherever the flow
    allows it.
    """

    def plans(self, flow: Flow, options: Options) -> Sequence[tuple[CircuitPlan, Summary]]:
        # SciPy takes long to import.
        from stokesc.methods.transport.evolution_only import plan_evolution
        from stokesc.methods.transport.planner import DyePlanner

        assert isinstance(flow, TransportFlow)
        terms = _checked_terms(flow, options)
        common = flow, options, method_of(terms)
        plans: list[DyeEvolutionPlan]
        with working("planning"):
            if options.evolution_only:
                evolution = plan_evolution(terms, flow.parameters.time, options)
                plans = [DyeEvolutionPlan(*common, terms.layout, *evolution)]
            else:
                loaded = LoadedDye.of(flow, terms, options)
                planner = DyePlanner(flow, replace(terms, layout=loaded.layout), loaded, options)
                plans = [
                    DyePlan(*common, loaded.layout, evolution, error, loaded, profile, kept)
                    for evolution, profile, error, kept in planner.candidates()
                ]
        return [(planned, DyeSummary(planned)) for planned in plans]

    def estimate_resources(self, flow: Flow, options: Options) -> ResourceEstimate:
        from stokesc.methods.transport.resource_estimate import estimate_dye

        assert isinstance(flow, TransportFlow)
        return estimate_dye(_checked_terms(flow, options), flow.parameters.time, options)

    def choice(
        self, chosen: CircuitPlan, rivals: Sequence[tuple[str, int]], objective: CostObjective
    ) -> str:
        assert isinstance(chosen, DyeEvolutionPlan)
        if chosen.options.method != "auto":
            return "as asked"
        if chosen.method == FOURIER:
            return "as each term is diagonal in the Fourier basis of its axis"
        return (
            "as a velocity that changes along its own axis, a wall or a solid needs rotations on "
            "the bonds"
        )

    def evolved(self, manifest: Manifest, state: Array, flow: Callable[[], Flow]) -> Array:
        from scipy.sparse.linalg import expm_multiply

        given = flow()
        assert isinstance(manifest, DyeManifest)
        if not isinstance(given, TransportFlow):
            raise InputError("this problem has no dye; give the file's own problem")
        terms = replace(dye_hamiltonian(given), eta=EtaGrid(manifest.plan.nq, manifest.plan.radius))
        evolved: Array = expm_multiply(1j * given.parameters.time * terms.matrix(), state)
        return evolved


def _checked_terms(flow: TransportFlow, options: Options) -> DyeHamiltonian:
    """Refuse the options that have no meaning for this dye, and return its grouped terms."""
    if options.measure not in ("fields", VARIANCE):
        raise InputError(
            f"a dye has no {options.measure}; drop --measure, or use --measure variance"
        )
    refused = {
        "--component": options.component != "all",
        f"--profile {options.profile}": options.profile not in (None, "fitted"),
        "--uncompute measure": options.objective.measures_uncomputation,
        "--measure with --evolution-only": options.evolution_only and options.measure == VARIANCE,
    }
    refused |= {
        f"--disable-pass {name}": name not in _OPTIONAL_PASSES for name in options.disable_pass
    }
    if not flow.parameters.diffusivity:
        refused |= {
            "--nq with no diffusion": bool(options.nq),
            "--radius with no diffusion": bool(options.radius),
        }
    for flag in filter(refused.get, refused):
        raise InputError(f"{flag} has no meaning for the transport model; drop it")
    if (options.nq or 0) > MAX_NQ_FITTED and not options.evolution_only:
        raise InputError(f"a dye's profile has the limit nq = {MAX_NQ_FITTED}; lower --nq")
    terms = grouped(dye_hamiltonian(flow), options)
    if options.method == FOURIER and method_of(terms) != FOURIER:
        raise InputError(
            "--method fourier takes only uniform and shear flows in a periodic box; drop --method"
        )
    return terms


METHODS: dict[str, Method] = dict.fromkeys(("auto", FOURIER, LADDER), DyeMethod())
