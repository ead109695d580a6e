"""This module holds a finished plan, as the rest of the compiler sees it: for an evolution, or a
whole circuit.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from stokesc.ir.checks import IR
from stokesc.methods.base import CircuitPlan, Forecast
from stokesc.methods.schrodinger.decoding.readout import OffsetReadout
from stokesc.methods.schrodinger.evolution_parameters import EvolutionParameters
from stokesc.methods.schrodinger.loading import LoadedData
from stokesc.methods.schrodinger.manifest import EtaManifest, EtaPlanRecord
from stokesc.methods.schrodinger.pass_lists import passes_for
from stokesc.methods.schrodinger.planner.prediction import Prediction
from stokesc.models.relaxed.record import RelaxedRecord
from stokesc.options import EtaOptions
from stokesc.passes.base import Pass
from stokesc.passes.schedule.ends import CircuitEnds, DataEnds
from stokesc.passes.schedule.product_formula import framed
from stokesc.problem.error_norms import deciding
from stokesc.readout.manifest import ProblemRecord


@dataclass(frozen=True, eq=False)
class EvolutionPlan(CircuitPlan):
    """This is the plan of a circuit that applies exp(iTH) alone, to any state."""

    plan: EvolutionParameters
    options: EtaOptions
    error: float

    @property
    def method(self) -> str:
        return self.plan.scheme.name

    @cached_property
    def ends(self) -> CircuitEnds | None:
        """Return the loading and the read-out, or None if the circuit has none."""
        return None

    @property
    def read_bits(self) -> int:
        """Return how many qubits of each axis are measured."""
        layout = self.plan.layout
        return (
            max(map(layout.band, range(layout.d))) if self.options.readout == "band" else layout.nx
        )

    def terms(self) -> IR:
        return self.plan.hamiltonian()

    def passes(self) -> list[Pass]:
        return passes_for(
            self.plan, self.ends, self.options.tol, self.options.objective, self.read_bits
        )

    def manifest(self, problem: ProblemRecord, **common: Any) -> EtaManifest:
        assert isinstance(problem, RelaxedRecord)
        plan = self.plan
        record = EtaPlanRecord(
            method=self.method,
            tolerance=self.options.tol,
            radius=plan.eta.radius,
            splitting="paper" if plan.scheme.as_printed else plan.formula.splitting,
            fitted_weights=list(plan.formula.fitted),
            profile=plan.profile.name if plan.profile else None,
            profile_settings=plan.profile.settings if plan.profile else {},
            block_scales=list(plan.scales),
            components=list(plan.components),
            **plan.settings(),
        )
        version = 1 if self.read_bits == plan.layout.nx else 2
        return EtaManifest(
            version=version, problem=problem, plan=record, readout=self._readout(), **common
        )

    def _readout(self) -> OffsetReadout | None:
        return None

    def forecast(self) -> Forecast:
        return Forecast(self.error)


@dataclass(frozen=True, eq=False)
class WholeCircuitPlan(EvolutionPlan):
    """This plan has the evolution between the loading of a flow and its read-out."""

    loading: LoadedData
    prediction: Prediction

    @cached_property
    def ends(self) -> CircuitEnds:
        assert self.plan.profile
        return DataEnds(
            basis=framed(self.plan.grouped(), ()),
            modes=self.loading.modes,
            state=self.prediction.state,
            profile=self.plan.profile.amplitudes,
            slices=bool(self.plan.profile.slices),
            read_bits=self.read_bits,
            structured=self.options.structured,
        )

    def _readout(self) -> OffsetReadout:
        readout = self.prediction.readout
        layout = self.plan.layout
        if self.read_bits == layout.nx:
            return readout
        # Each point of a coarser grid has more of the state.
        factor = 2 ** (layout.d * (self.read_bits - layout.nx) / 2)
        scales = tuple(factor * scale for scale in readout.scales)
        return readout.model_copy(update={"scales": scales, "read_bits": self.read_bits})

    def shots_by_field(self) -> dict[str, int]:
        """Return the shots that bring each field's shot noise down to the tolerance."""
        errors = self.prediction.shot_errors._asdict()
        tolerance = self.options.tol
        return {
            name: math.ceil(min(error / tolerance, 1e100) ** 2) for name, error in errors.items()
        }

    def deciding_field(self) -> tuple[str, int]:
        """Return the field that needs the most shots, and those shots."""
        return deciding(self.shots_by_field(), self.loading.norms.vanishing)

    def forecast(self) -> Forecast:
        return Forecast(self.error, self.prediction.kept, self.deciding_field()[1])
