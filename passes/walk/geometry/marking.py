"""This module computes the projector Π of the block encoding into a few qubits."""

import numpy as np

from stokesc.ir import polynomial as poly
from stokesc.ir.circuit.ancillas import Ancillas, OutOfAncillas
from stokesc.ir.circuit.objective import CostObjective
from stokesc.ir.circuit.toffolis import toggle_if_all
from stokesc.ir.gates import Gate, NamedGates, cx, h, placed, ry, x
from stokesc.ir.walk.block_encoding import ProjectorGates
from stokesc.ir.walk.geometry import Geometry, Wall
from stokesc.ir.walk.layout import WalkLayout
from stokesc.passes.synthesis.rotations import controlled_ry
from stokesc.passes.walk.geometry.solids import solid_toggle
from stokesc.passes.walk.steps.fourier_step import to_cells


def marking(
    layout: WalkLayout, geometry: Geometry, ancillas: Ancillas, objective: CostObjective
) -> ProjectorGates:
    """Return the gates that compute Π from the geometry.

    One ancilla, the mark, is set on the sites that `Geometry.marked` names.

    Π = (mark·even + (1 − mark)·plus)·zero. Here `even` is 1 on a site with an even number of bits,
    `plus` where the coin is |+⟩, and `zero` where the `mass` ancilla is 0, the site is in use, and
    the state lies in no wall with slip. A lookup may take all the `ancillas` that are left.
    """
    marker = _Marker(layout, geometry, ancillas, objective)
    site = layout.register("site")
    coin = layout.qubit("coin")
    must_be_zero = [*layout.register("mass"), *marker.slip]
    parts = [] if geometry.needs_table else marker.walls()
    if geometry.d == 3 and not geometry.needs_table:
        must_be_zero += ancillas.take(1)
        parts.append(("mark_cubes", marker.toggle_if_all(list(site), must_be_zero[-1])))
    parts.append(("parity", [*(cx(qubit, site[0]) for qubit in site[1:]), h(coin)]))
    if layout.is_wide:
        test, projector = marker.into_one_qubit(must_be_zero)
        parts.append(("test", test))
    else:
        on_marks = poly.product(poly.is_set(marker.mark), poly.is_set(site[0], 0))
        elsewhere = poly.product(poly.is_set(marker.mark, 0), poly.is_set(coin, 0))
        projector = poly.collect(on_marks + elsewhere)
        for qubit in must_be_zero:
            projector = poly.product(projector, poly.is_set(qubit, 0))
    if not geometry.needs_table:
        return ProjectorGates(parts, projector, "each wall by an AND of its axis's qubits")
    solid, kind = marker.solid()
    return ProjectorGates(solid + parts, projector, f"the solid by {kind}")


class _Marker:
    """A marker builds the gates of one geometry's projector.

    `slip` holds the qubit that flags slip, if there is any. The flags of two walls cancel where
    they meet, but no open face leads there.
    """

    def __init__(
        self, layout: WalkLayout, geometry: Geometry, ancillas: Ancillas, objective: CostObjective
    ) -> None:
        self.layout = layout
        self.geometry = geometry
        self.ancillas = ancillas
        self.objective = objective
        self._flipped: list[int] = []
        (self.mark,) = ancillas.take(1)
        self.slip = ancillas.take(any(any(wall.slip) for wall in geometry.walls))

    def toggle_if_all(self, controls: list[int], target: int) -> list[Gate]:
        """Return gates that flip the target where all the controls are 1."""
        fan_in = 2 if self.objective.is_t and self.layout.is_wide else 3
        # The flags of slip may read the coin, which marking rotates before they are uncomputed.
        is_clean = target not in (*self._flipped, *self.slip)
        self._flipped.append(target)
        return toggle_if_all(controls, target, self.ancillas, fan_in, is_clean)

    def _in_wall(self, wall: Wall) -> list[int]:
        """Return the qubits that are all 1 in a wall.

        This holds without a table, as there is no padding.
        """
        return list(self.layout.in_wall(self.geometry, wall.axis))

    def walls(self) -> list[NamedGates]:
        """Return the gates that mark the walls.

        In the Fourier basis a wall is the uniform state, so no transform is needed.
        """
        parts: list[NamedGates] = []
        for wall in sorted(self.geometry.walls, key=lambda wall: len(wall.slipping_coins) == 1):
            qubits = [] if self.layout.is_wide else self.layout.axis(wall.axis)
            if len(wall.slipping_coins) == 1:
                gates = self._half_slipping(wall, is_first=not parts)
            else:
                target = self.slip[0] if all(wall.slip) else self.mark
                gates = self.toggle_if_all(self._in_wall(wall), target)
            parts += [("plus_to_one", [ry(np.pi / 2, q) for q in qubits]), ("mark_wall", gates)]
        return parts

    def _half_slipping(self, wall: Wall, is_first: bool) -> list[Gate]:
        """Return the gates that mark a wall with slip on one side only.

        The flag of slip reads the coin, so it is uncomputed only if the mark is set with it. The
        marks must therefore not cancel: a new ancilla takes their OR, and becomes the mark.
        """
        coin = self.layout.qubit("coin")
        (flag,) = [self.mark] if is_first else self.ancillas.take(1)
        on_zero = [] if wall.slipping_coins[0] else [x(coin)]
        gates = self.toggle_if_all(self._in_wall(wall), flag)
        gates += [*on_zero, Gate("rccx", (flag, coin, self.slip[0])), *on_zero]
        if is_first:
            return gates
        earlier = self.mark
        (self.mark,) = self.ancillas.take(1)
        self._flipped.append(self.mark)
        either = [cx(earlier, self.mark), cx(flag, self.mark)]
        return [*gates, *either, Gate("rccx", (earlier, flag, self.mark))]

    def solid(self) -> tuple[list[NamedGates], str]:
        """Return the gates that mark the solid, and the name of their construction."""
        layout = self.layout
        slips = [("mark_slip", self._slip(wall)) for wall in self.geometry.walls if any(wall.slip)]
        frames: list[NamedGates] = []
        if layout.is_wide:
            toggle = solid_toggle(
                layout.axis_qubits, self.geometry, self.objective, self.ancillas.free
            )
        else:
            toggle = solid_toggle(layout.axis_qubits, self.geometry)
            frames = [("to_cells", to_cells(layout, axis)) for axis in self.geometry.resolved]
        if not np.isfinite(toggle.cnots):
            raise OutOfAncillas("the solid is too rough to be marked in so few ancillas")
        qubits = [*range(layout.register("site").stop), self.mark]
        qubits += self.ancillas.take(toggle.ancillas)
        marks = [placed(gate, qubits) for gate in toggle.gates]
        return [*frames, ("mark_solid", marks), *slips], toggle.kind

    def _slip(self, wall: Wall) -> list[Gate]:
        controls = self.layout.in_wall(self.geometry, wall.axis)
        if len(wall.slipping_coins) == 1:
            controls[self.layout.qubit("coin")] = wall.slipping_coins[0]
        if not self.layout.is_wide:
            return controlled_ry(np.pi, controls, self.slip[0])
        on_zero = [x(qubit) for qubit, value in controls.items() if not value]
        return [*on_zero, *self.toggle_if_all(list(controls), self.slip[0]), *on_zero]

    def into_one_qubit(self, must_be_zero: list[int]) -> tuple[list[Gate], poly.Polynomial]:
        """Return gates that gather Π into one qubit, and Π as a polynomial of that qubit.

        They follow the part "parity". A phase on Π is then a single rotation.
        """
        parity = self.layout.register("site")[0]
        coin = self.layout.qubit("coin")
        # Where the mark is set, the parity takes the coin's place.
        gates = [cx(coin, parity), Gate("rccx", (self.mark, parity, coin))]
        if not must_be_zero:
            return gates, poly.is_set(coin, 0)
        zeros = [coin, *must_be_zero]
        (inside,) = self.ancillas.take(1)
        return [*gates, *map(x, zeros), *self.toggle_if_all(zeros, inside)], poly.is_set(inside)
