"""This module holds the finished plan of a dye's circuit."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, ClassVar

import numpy as np

from stokesc.ir.layout import highest_mode
from stokesc.ir.terms.transport import DyeHamiltonian, DyeLayout
from stokesc.limits import MAX_NX
from stokesc.methods.base import CircuitPlan, Forecast
from stokesc.methods.schrodinger.profiles import Profile
from stokesc.methods.transport.evolution import DyeEvolution
from stokesc.methods.transport.loading import LoadedDye
from stokesc.methods.transport.manifest import DyeManifest, DyePlanRecord, DyeReadout, Sketch
from stokesc.models.transport.flow import TransportFlow
from stokesc.models.transport.hamiltonian import dye_hamiltonian
from stokesc.options import VARIANCE, Options
from stokesc.passes.base import Pass
from stokesc.passes.transport.ends import DyeEnds
from stokesc.readout.filters import passed_share
from stokesc.readout.manifest import ProblemRecord

# Up to so many Fourier modes are stored, so that a correction for noise can leave all others out.
_MOST_WAVES = 64


@dataclass(frozen=True, eq=False)
class DyeEvolutionPlan(CircuitPlan):
    """This is the plan of exp(iTH) alone, for the method of this `name` and the `axes`
    of a layout.
    """

    lowering_names: ClassVar[tuple[str, ...]] = (
        "merge-shifts",
        "to-fourier",
        *CircuitPlan.lowering_names,
    )

    flow: TransportFlow
    options: Options
    name: str
    axes: DyeLayout
    evolution: DyeEvolution
    error: float

    @property
    def method(self) -> str:
        return self.name

    @property
    def layout(self) -> DyeLayout:
        return replace(self.axes, nq=self.evolution.eta.nq)

    @property
    def read_bits(self) -> tuple[int, ...]:
        """Return how many qubits of each axis are measured."""
        return self.axes.bands if self.options.readout == "band" else self.axes.axis_qubits

    @cached_property
    def ends(self) -> DyeEnds | None:
        """Return the loading and the read-out, or None if the circuit has none."""
        return None

    def settings(self) -> dict[str, Any]:
        """Return the numbers that decide the cost."""
        own = self.evolution
        return {"nq": own.eta.nq, "radius": own.eta.radius, "steps": own.steps, "order": own.order}

    def terms(self) -> DyeHamiltonian:
        return replace(dye_hamiltonian(self.flow), layout=self.layout, eta=self.evolution.eta)

    def passes(self) -> list[Pass]:
        return self.evolution.passes(self.flow.parameters.time, self.options, self.ends)

    def manifest(self, problem: ProblemRecord, **common: Any) -> DyeManifest:
        plan = DyePlanRecord.model_validate(
            {
                "method": self.method,
                "tolerance": self.options.tol,
                "measure": self.options.measure,
                "splitting": "".join(part[0].upper() for part in self.evolution.sequence),
                "axes": self.read_bits,
                **self.settings(),
            }
        )
        return DyeManifest.model_validate(
            {"problem": problem, "plan": plan, **self._reading(), **common}
        )

    def _reading(self) -> dict[str, object]:
        return {"readout": None}

    def forecast(self) -> Forecast:
        return Forecast(self.error)


@dataclass(frozen=True, eq=False)
class DyePlan(DyeEvolutionPlan):
    """This plan has the evolution between the `loaded` dye and its read-out."""

    loaded: LoadedDye
    profile: Profile
    kept: float

    @cached_property
    def ends(self) -> DyeEnds:
        # The norm needs no transform back to the cells.
        is_norm = self.options.measure == VARIANCE
        return DyeEnds(
            self.layout,
            self.loaded.encoded,
            self.profile.amplitudes,
            self.read_bits,
            not is_norm,
            self.options.structured,
        )

    @property
    def _scale(self) -> float:
        """Return the lifted dye over the root of its cell's probability."""
        return self.profile.cost * math.sqrt(
            np.square(self.loaded.encoded).mean() * 2 ** sum(self.read_bits)
        )

    def _reading(self) -> dict[str, object]:
        loaded = self.loaded
        pairs = zip(self.axes.bands, self.axes.axis_qubits, strict=True)
        # A uniform dye passes the profile with the sum of its weights.
        offset = loaded.lift * self.profile.weights.sum().real * loaded.fluid.mean()
        readout = DyeReadout(
            nq=self.evolution.eta.nq,
            components=[0],
            bands=[band if band < bits else MAX_NX for band, bits in pairs],
            kept_eta=[0],
            scales=(self._scale, 0),
            offsets=[(offset, 0)],
            zero_mean=[(True, False)],
            kept=float(f"{self.kept:.2g}"),
            read_bits=max(self.read_bits) if self.read_bits != self.axes.axis_qubits else None,
            waves=self._waves(),
            mean=self.flow.mean,
        )
        return {"readout": readout, "sketch": Sketch.of(self.flow.solver.start, self.flow.mean)}

    def _waves(self) -> list[list[int]] | None:
        """Return the Fourier modes that the dye can reach from its data, if they are few."""
        start = self.loaded.history[0] if self.loaded.fluid.all() else self.loaded.encoded
        mixed = tuple(axis for axis in range(start.ndim) if axis not in self.axes.waves)
        power = np.square(np.abs(np.fft.fftn(start))).sum(axis=mixed, keepdims=True)
        modes = np.argwhere(np.broadcast_to(power > 1e-20 * power.max(), start.shape))
        half = np.array(start.shape) // 2
        return ((modes + half) % start.shape - half).tolist() if len(modes) <= _MOST_WAVES else None

    def forecast(self) -> Forecast:
        if self.options.measure == VARIANCE:
            one_shot = (1 - self.kept) / self.kept
        else:
            highest = list(map(highest_mode, self.axes.bands, self.axes.axis_qubits))
            share = passed_share([2**bits for bits in self.read_bits], highest)
            # The root of a frequency has the variance 1/4 in one shot.
            one_shot = (self._scale / self.loaded.size) ** 2 * share * self.loaded.fluid.mean() / 4
        return Forecast(
            self.error, self.kept, max(math.ceil(min(one_shot / self.options.tol**2, 1e200)), 1)
        )
