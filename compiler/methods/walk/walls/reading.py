"""The read-out of a walk with walls, and its shots."""

from dataclasses import dataclass
from functools import cached_property

from stokesc.ir.walk.layout import WalkLayout
from stokesc.methods.walk.planned import WalkPrediction
from stokesc.methods.walk.readout import (
    SIGN_STATE_SHARE,
    Count,
    FieldReadout,
    ScalarReadout,
    Slot,
    count_for,
    kept_share,
    shots_for,
    slot_scale,
    two_digits,
)
from stokesc.methods.walk.walls.choice import Choice
from stokesc.methods.walk.walls.design import Trial
from stokesc.methods.walk.walls.loading import root_mean_square
from stokesc.methods.walk.walls.weights import Weights
from stokesc.models.incompressible.enclosure import Enclosure
from stokesc.models.incompressible.measures import Pair
from stokesc.problem.error_norms import size_of


@dataclass(frozen=True, eq=False)
class Reading:
    """The `weights` and the `enclosure` may be those of a finer grid than the trial's."""

    trial: Trial
    tried: Choice
    weights: Weights
    enclosure: Enclosure
    tolerance: float

    @cached_property
    def _found(self) -> Pair:
        return self.trial.solution.pair(self.tried.fields)

    @property
    def _components(self) -> list[int]:
        return list(self.trial.measure.components) if "velocity" in self.weights.sizes else []

    @property
    def _reference(self) -> float:
        return SIGN_STATE_SHARE / (len(self._components) + ("pressure" in self.weights.sizes))

    def prediction(self) -> WalkPrediction:
        metric = self.trial.metric
        if metric.measure.is_number:
            kept, shots = self._count().kept, {metric.measure.name: self._count().shots}
        else:
            shares, shots = self._kept_by_field(), dict.fromkeys(metric.scales, 0)
            kept = sum(shares.values())
            for field, share in shares.items():
                scale, error = (
                    slot_scale(self.weights.sizes[field], self._reference),
                    self.tolerance * metric.scales[field],
                )
                shots[field] = shots_for(error, scale, share, self.enclosure.cells)
        worst = self.tried.design.worst
        errors = metric.errors(self._found)
        if self.enclosure is not self.trial.solution.enclosure:
            # A coarse grid's error may be small by chance, or because it lacks the flow.
            errors = {
                name: max(error, min(worst, self.tolerance)) for name, error in errors.items()
            }
        return WalkPrediction(errors, self.tried.budget, worst, metric.vanishing, kept, shots)

    def readout(
        self, layout: WalkLayout, force: list[float] | None
    ) -> FieldReadout | ScalarReadout:
        if self.trial.measure.is_number:
            return self._tally(layout, force)
        scales = {
            field: slot_scale(size, self._reference) for field, size in self.weights.sizes.items()
        }
        kind = sum(1 << qubit - sum(layout.bits) for qubit in layout.register("kind"))
        return FieldReadout(
            velocity=[
                Slot(pattern=1 << axis, scale=scales["velocity"]) for axis in self._components
            ],
            pressure=Slot(pattern=kind, scale=scales["pressure"]) if "pressure" in scales else None,
            highest=[size // 2 for size in self.enclosure.geometry.shape],
            reference=self._reference,
            kept=two_digits(sum(self._kept_by_field().values())),
        )

    def _kept_by_field(self) -> dict[str, float]:
        """The reference counts only on open faces and in fluid cells."""
        geometry, components = self.trial.solution.enclosure.geometry, self._components
        values = {"velocity": self._found[0][components], "pressure": self._found[1]}
        slots = {
            "velocity": sum(float(geometry.open_faces[axis].mean()) for axis in components),
            "pressure": float(geometry.fluid.mean()),
        }
        return {
            field: kept_share(size_of(values[field]), size, slots[field], self._reference)
            for field, size in self.weights.sizes.items()
        }

    def _count(self) -> Count:
        metric, measure = self.trial.metric, self.trial.measure
        loaded = root_mean_square(self.enclosure.weights(measure)) if measure.is_overlap else None
        error = self.tolerance * metric.scales[measure.name]
        return count_for(
            metric.value(self._found[0]), self.weights.sizes["velocity"], loaded, error
        )

    def _tally(self, layout: WalkLayout, force: list[float] | None) -> ScalarReadout:
        """An energy counts the allowed faces, which are the sites with one bit."""
        count, measure = self._count(), self.trial.measure
        zeros = [q for name in ("source", "outside", "signal") for q in layout.register(name)]
        return ScalarReadout(
            zeros=list(range(layout.qubit("sign"))) if measure.is_overlap else zeros,
            odd=[] if measure.is_overlap else list(layout.register("site")),
            scale=count.scale,
            kept=two_digits(count.kept),
            force=force if measure.name == "mean" else None,
        )
