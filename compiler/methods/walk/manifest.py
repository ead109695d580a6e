"""This module holds the manifest of a walk."""

from dataclasses import replace
from operator import le
from typing import Annotated, Self

from pydantic import Field, model_validator

from stokesc.errors import InputError
from stokesc.grid import Grid
from stokesc.ir import polynomial as poly
from stokesc.ir.walk.geometry import Geometry
from stokesc.ir.walk.layout import WalkLayout
from stokesc.limits import MAX_NX
from stokesc.methods.walk.field_decoder import FieldDecoder
from stokesc.methods.walk.mirror_decoder import MirrorDecoder
from stokesc.methods.walk.readout import FieldReadout, ScalarReadout
from stokesc.methods.walk.scalar_decoder import ScalarDecoder
from stokesc.models.incompressible.measures.quantity import MeasuredQuantity
from stokesc.models.incompressible.mirrors.extension import MirrorExtension
from stokesc.models.incompressible.mirrors.extension_record import ExtensionRecord
from stokesc.models.incompressible.problem.record import IncompressibleRecord
from stokesc.options import FORCE, MEASURES, SCATTERING
from stokesc.readout.decoder import Decoder, Result, check_points
from stokesc.readout.interpolation import InterpolatingDecoder
from stokesc.readout.manifest import Description, Manifest, PlanRecord
from stokesc.readout.records import Index
from stokesc.results.fields import Fields
from stokesc.results.measurement import ANYWHERE, Place
from stokesc.solids.connectivity import has_open_way

NAME = "walk"
PUMP_NOTE = (
    "a classical solve found each pump's pressure, which is loaded as data; --measure "
    "pressure-drop takes that of a lone pump from the circuit"
)
BALANCED_NOTE = (
    "the force's part that a pressure balances was taken out classically; "
    "decoding adds that pressure"
)
_REGISTERS = {
    "component": "the velocity's component",
    "site": "0 the cell's pressure, one bit a face's velocity, two bits an edge",
    "coin": "chooses the bond within a cell or that to the next; kept at 0",
    "mass": "weighs the edges; kept at 0",
    "outside": "flags closed faces; kept at 0",
    "work": "marks walls and solids, and ends at 0",
    "source": "initial velocity, force or what the sides give; their sum is kept at 0",
    "kind": "0 velocity, 1 pressure",
    "part": "0 the real part, 1 the imaginary part",
    "signal": "carries the polynomials; kept at 0",
    "port": "1 while the wave is outside the walk",
    "counter": "the wave's place, in two's complement",
    "side": "on which side of its cell a face or an edge lies",
    "direction": "0 applies S(k), and 1 its inverse",
    "gradient": "a phase gradient, into which the angles are added",
    "parked": "holds the mass during the fold",
    "sign": "the difference of its two outcomes is the signed field",
}


def shortcut_notes(degree: int, eigenvalues: int | None) -> list[str]:
    """Return a note if a band has so few `eigenvalues` that the circuit does less than solve the
    flow.

    A polynomial of one parity has ⌊degree/2⌋ + 1 coefficients, and can take as many given values.
    """
    if degree == 0:
        return [
            "the band has one eigenvalue, so the degree is 0 and the circuit only projects out the "
            "divergence; the flow's response to that eigenvalue is a classical factor that "
            "decoding supplies. --band full gives the circuit for general data"
        ]
    if eigenvalues and eigenvalues <= degree // 2 + 1:
        return [
            f"the band has only {eigenvalues} eigenvalues, so the polynomials just interpolate the "
            "flow's response at them, which planning works out classically; decoding supplies its "
            "overall size. --band full gives the circuit for general data"
        ]
    return []


class WalkPlanRecord(PlanRecord):
    """This holds the stored settings of a walk: its degree, what it measures, and its registers.

    `axes` has the qubits of each axis, which are the highest bits of the cell's index.

    `registers` are those after the axes, with their sizes. The last is the sign, if there is one.
    `eigenvalues` counts those of a periodic band, where the file states it. The `place` and the
    `part` are a number's.
    """

    degree: Index
    eigenvalues: Index | None = None
    measure: str
    place: Place = ANYWHERE
    part: Annotated[int, Field(ge=0, le=1)] | None = None
    components: list[Index]
    axes: list[Annotated[int, Field(ge=0, le=MAX_NX + 2)]]
    registers: dict[str, Annotated[int, Field(ge=1, le=64)]]


class WalkManifest(Manifest):
    """This is the manifest of any circuit of the incompressible model.

    `folding` is its stored mirror extension.
    """

    version: int = 2
    problem: IncompressibleRecord
    plan: WalkPlanRecord
    readout: FieldReadout | ScalarReadout
    folding: ExtensionRecord | None = None

    @property
    def box(self) -> MirrorExtension:
        """Return how the computed box relates to the user's."""
        extension = self.folding.extension(self.problem) if self.folding else MirrorExtension()
        balanced = self.problem.balanced
        return replace(extension, balanced=balanced.array) if balanced else extension

    @property
    def computed_grid(self) -> Grid:
        return self.box.computed_grid(self.problem.grid)

    @property
    def computed_geometry(self) -> Geometry:
        """Return the walls and solids that the circuit sees.

        A periodic walk sees none, as it runs on their mirror images.
        """
        terms = self.box.computed_terms(self.problem.geometry) if self.reuses_gates else ()
        return Geometry(self.computed_grid.shape, terms)

    @property
    def layout(self) -> WalkLayout:
        return WalkLayout(tuple(self.plan.axes), tuple(self.plan.registers.items()))

    @property
    def reuses_gates(self) -> bool:
        return "site" in self.plan.registers

    @property
    def spare_qubits(self) -> int:
        if isinstance(self.readout, ScalarReadout):
            return 0
        axes = zip(self.layout.axis_qubits, self.readout.highest, strict=True)
        return sum(max(bits - (2 * highest).bit_length(), 0) for bits, highest in axes if bits > 1)

    @property
    def measure(self) -> MeasuredQuantity:
        return MeasuredQuantity(
            self.plan.measure, tuple(self.plan.components), self.plan.place, self.plan.part
        )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        bits = self.computed_grid.axis_qubits
        layout = self.layout
        components = self.plan.components
        is_unsigned = self.plan.measure == "energy" or self.estimation.flag
        checks = [
            self.plan.measure in MEASURES,
            0 <= max(components, default=-1) < len(bits),
            len(set(components)) == len(components),
            len(layout.axis_qubits) == len(bits),
            self._has_own_box or all(map(le, layout.axis_qubits, bits)),
            is_unsigned or list(layout.register("sign")) == [layout.qubits - 1],
            not self.estimation.flag or self.measure.is_number,
            self.device is None or len(self.device.readout_errors) == layout.qubits,
        ]
        if not (all(checks) and self._geometry_fits() and self._readout_fits()):
            raise ValueError("its parts contradict each other")
        return self

    @property
    def _has_own_box(self) -> bool:
        """Return whether the axes are those of the scattering step's box, which its
        record checks.
        """
        return self.plan.method == SCATTERING == self.estimation.name

    def _geometry_fits(self) -> bool:
        """Return whether the registers fit the geometry.

        An axis along which walls or solids change is read at every cell.
        """
        geometry = self.computed_geometry
        mirrored = {reflection.axis for reflection in self.box.reflections}
        resolved = () if self._has_own_box else geometry.resolved
        return (
            all(self.plan.axes[axis] == geometry.axis_qubits[axis] for axis in resolved)
            and (self.folding is not None or not (self.problem.open or self.problem.inlets))
            and (self.reuses_gates or mirrored >= set(self.computed_grid.closed))
        )

    def _readout_fits(self) -> bool:
        readout = self.readout
        layout = self.layout
        measure = self.measure
        if isinstance(readout, ScalarReadout):
            is_inside = max(readout.zeros + readout.ones + readout.odd, default=0) < layout.qubits
            has_one_axis = measure.name not in ("mean", FORCE) or len(measure.components) == 1
            return (
                measure.is_number
                and is_inside
                and has_one_axis
                and (readout.force is None or len(readout.force) == layout.d)
            )
        patterns = [slot.pattern for slot in readout.slots]
        checks = [
            not measure.is_number,
            len(readout.velocity)
            == (len(measure.components) if "velocity" in measure.fields else 0),
            len(readout.highest) == layout.d,
            2 * len(readout.imaginary) == len(patterns) * bool(self.problem.frequency),
            0 < len(set(patterns)) == len(patterns),
            max(patterns, default=0) < 2 ** (layout.qubits - 1 - sum(layout.axis_qubits)),
        ]
        return all(checks)

    def call_decoder(self, name: str) -> Decoder[Result]:
        layout = self.layout
        grid = self.computed_grid
        if isinstance(self.readout, ScalarReadout):
            parameters = self.problem.parameters
            return ScalarDecoder(
                self.readout,
                layout.qubits,
                self.measure,
                parameters,
                self.device,
                self._sealed(),
                self.sampling_error,
            )
        check_points(
            grid.points if self.reuses_gates or self.folding else 2 ** sum(layout.axis_qubits), name
        )
        geometry = self.computed_geometry
        decoder: Decoder[Fields] = FieldDecoder(
            self.readout, layout, grid, geometry, self.measure, self.device
        )
        if layout.axis_qubits != grid.axis_qubits:
            decoder = InterpolatingDecoder(decoder, grid)
        return MirrorDecoder(decoder, self.box, self.problem)

    def _sealed(self) -> tuple[int, ...]:
        """Return the axes along which the geometry allows no mean flow."""
        if not self.box.has_one_way_through:
            return ()
        terms = self.box.computed_terms(self.problem.geometry)
        geometry = Geometry(self.computed_grid.shape, terms)
        return tuple(axis for axis in range(geometry.d) if not has_open_way(geometry, axis))

    def observable(self) -> list[tuple[int, float]]:
        """Return the number as a sum of products of Z.

        The sign state meets only the kept part of the flow, so an overlap is the sign qubit alone.
        """
        if not isinstance(self.readout, ScalarReadout):
            return super().observable()
        if flag := self.estimation.flag:
            option = flag.lstrip("-").replace("-", "_")
            raise InputError(f"these runs have no single observable; compile without {option}")
        readout = self.readout
        offset = [(0, readout.offset)] if readout.offset else []
        if self.measure.is_overlap:
            return [(1 << self.layout.qubit("sign"), readout.scale), *offset]
        kept = ((0, 0.5), (poly.mask_of(readout.odd), -0.5)) if readout.odd else poly.ONE
        for bit in readout.zeros + readout.ones:
            kept = poly.product(kept, poly.is_set(bit, bit in readout.ones))
        return list(poly.collect([*poly.scaled(kept, readout.scale), *offset]))

    def caveats(self) -> list[str]:
        balanced = [BALANCED_NOTE] if self.problem.balanced else []
        pumped = [PUMP_NOTE] if self.problem.pumps else []
        return balanced + pumped + shortcut_notes(self.plan.degree, self.plan.eigenvalues)

    def describe(self) -> Description:
        parameters = self.problem.parameters
        when = "steady" if parameters.is_steady else f"to t = {parameters.duration:g}"
        title = (
            f"Incompressible Stokes flow on {' x '.join(map(str, parameters.grid.shape))} cells, "
            f"{when}: method {self.plan.method}, degree {self.plan.degree}."
        )
        what = "a number" if self.measure.is_number else "fields"
        return Description(
            title, _REGISTERS, f"Turn its counts into {what} with: stokesc decode FILE COUNTS"
        )
