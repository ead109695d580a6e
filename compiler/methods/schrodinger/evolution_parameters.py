"""This module holds the numbers that the planner chooses for an evolution, before any
gate exists.
"""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from stokesc.ir.layout import EtaLayout
from stokesc.ir.schedule.formulas import BY_ORDER, NAMES, Weights
from stokesc.ir.terms.eta import EtaGrid
from stokesc.ir.terms.hamiltonian import Hamiltonian
from stokesc.methods.schrodinger.profiles import Profile
from stokesc.methods.schrodinger.schemes import PAPER, Scheme
from stokesc.models.relaxed.hamiltonian import DIFFUSION, UNSCALED, stokes_hamiltonian
from stokesc.models.relaxed.parameters import RelaxedParameters
from stokesc.options import EtaOptions
from stokesc.passes.base import Pass
from stokesc.passes.terms.centre_eta import CentreEta
from stokesc.passes.terms.group_commuting import GroupCommuting
from stokesc.passes.terms.merge_shifts import MergeShifts
from stokesc.passes.terms.real_couplings import RealCouplings
from stokesc.passes.terms.split_gradient import SplitGradient
from stokesc.passes.terms.to_fourier import ToFourier

_PAPER_NQ, _PAPER_RADIUS, PAPER_DT = 8, 10.0, 0.08

_PARTS = {"S": ("source",), "G": ("gradient",), "D": DIFFUSION}


class TimeStepping(NamedTuple):
    """This is a product formula and its number of steps.

    `splitting` spells the order of source, gradient and diffusion in a forward sweep.

    Weights that are `fitted` take the place of the published ones. Being symmetric, they have the
    order 2.
    """

    steps: int
    order: int = 1
    splitting: str = "DGS"
    fitted: Weights = ()

    @property
    def weights(self) -> Weights:
        """Return the weights of the formula's sweeps in one step."""
        return self.fitted or BY_ORDER[self.order]

    @property
    def name(self) -> str:
        return NAMES.get(self.weights, "fitted")

    @property
    def stages(self) -> int:
        """Return the stages of all steps together. A step of Lie's formula counts as one."""
        return self.steps * max(len(self.weights), 1)

    @property
    def sequence(self) -> tuple[str, ...]:
        """Return the parts of the Hamiltonian in the order of a forward sweep."""
        return tuple(part for letter in self.splitting for part in _PARTS[letter])


@dataclass(frozen=True)
class EvolutionParameters:
    """This holds all the numbers of a Schrödingerised circuit: its registers, its formula, its
    profile and its scales.

    `profile` is None for an evolution-only circuit.

    `cutoff` drops small parities of the wavenumber.
    """

    parameters: RelaxedParameters
    scheme: Scheme
    layout: EtaLayout
    eta: EtaGrid
    formula: TimeStepping
    components: tuple[int, ...]
    profile: Profile | None = None
    scales: tuple[float, ...] = UNSCALED
    real_couplings: bool = False
    cutoff: float = 0.0
    disabled: tuple[str, ...] = ()

    @property
    def gradient_axis(self) -> int:
        """Return the register along which the gradient acts.

        A whole circuit swaps each component's own axis into register 0.
        """
        return self.components[0] if self.profile is None else 0

    def settings(self) -> dict[str, Any]:
        return {"nq": self.eta.nq, "steps": self.formula.steps, "order": self.formula.order}

    def hamiltonian(self) -> Hamiltonian:
        return stokes_hamiltonian(
            self.parameters, self.layout, self.eta, self.gradient_axis, self.scales
        )

    def term_passes(self) -> list[Pass]:
        """Return the passes over the terms, which the planner must see too."""
        passes: list[Pass] = [GroupCommuting(keep_order=self.scheme.as_printed)]
        if self.real_couplings:
            passes.insert(0, RealCouplings())
        # A whole circuit's search varies R, and with it the mean. Its fitted profile has none.
        if not (self.profile or self.scheme.as_printed or "scale-angles" in self.disabled):
            passes.insert(0, CentreEta())
        if self.scheme.in_fourier_basis:
            passes.insert(0, SplitGradient())
        if not self.scheme.as_printed:
            passes.insert(0, ToFourier() if self.scheme.in_fourier_basis else MergeShifts())
        return [step for step in passes if step.name not in self.disabled]

    def grouped(self) -> Hamiltonian:
        """Return the Hamiltonian after those passes, in its commuting groups."""
        hamiltonian = self.hamiltonian()
        for step in self.term_passes():
            hamiltonian = step.run(hamiltonian)
        return hamiltonian


def paper_defaults(parameters: RelaxedParameters, options: EtaOptions) -> EvolutionParameters:
    """Return the paper's evolution, with its own values wherever none are given."""
    eta = EtaGrid(options.nq or _PAPER_NQ, options.radius or _PAPER_RADIUS)
    steps = options.steps or replace(options, dt=options.dt or PAPER_DT).steps_for(parameters.time)
    assert steps is not None
    return EvolutionParameters(
        parameters,
        PAPER,
        EtaLayout(parameters.d, parameters.nx, eta.nq),
        eta,
        TimeStepping(steps),
        options.components(parameters.d),
        disabled=options.disable_pass,
    )
