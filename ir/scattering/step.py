"""This module defines the scattering step as a list of nodes, which passes give their gates.

Beside the axes, the step has these registers. `site` has a qubit for each axis, which is 1 if the
line lies half a cell off the centre along it. `side` says on which side, and is |+⟩ along the other
axes. `direction` selects S or S†, and `gradient` holds a phase gradient.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple, Protocol, Self

import numpy as np

from stokesc.ir.circuit.ancillas import Ancillas
from stokesc.ir.circuit.logical import measured_t_cost
from stokesc.ir.gates import Block, Circuit, Operation, SharedBlock
from stokesc.ir.level import InvalidIR, Level
from stokesc.ir.polynomial import Array
from stokesc.ir.scattering.box import AxisAddress, PeriodicBox
from stokesc.ir.scattering.lines import LineStep
from stokesc.ir.scattering.rounding import Precision, RoundedOperator
from stokesc.ir.walk.layout import WalkLayout


class Voxels(Protocol):
    """This is what the step needs of a solid. `SolidGeometry` describes each member."""

    @property
    def shape(self) -> tuple[int, ...]: ...

    def block(self, ranges: Sequence[range]) -> Array: ...

    def phase_oracle(
        self, addresses: Sequence[AxisAddress], control: int, ancillas: Ancillas
    ) -> list[Operation]: ...


class Node(NamedTuple):
    """A node is one part of the step, or that part's inverse.

    Its `name` becomes its block's, and the reports add up the costs of each `job`.
    """

    name: str
    job: str
    meaning: str
    is_inverse: bool = False

    @property
    def inverse(self) -> "Node":
        return self._replace(is_inverse=not self.is_inverse)


TO_MODES = Node("to_modes", "transforms", "the Fourier transform of each axis")
GLUE = Node("glue", "transforms", "half-cell phases and Hadamard gates join each site's copies")
BLOCK_ANGLES = Node("block_angles", "angles", "the angles of each velocity across s with its edge")
SCATTER = Node("scatter", "rotations", "S(k) on the states across s, and on the edge along it")
COUNT_UP = Node("count_up", "counter", "one more on the counter, on the port's state")
ORACLE = Node("oracle", "geometry", "the sign −1 on solid cells, unless the counter is negative")

OPEN_PORT = Node("open_port", "counter", "the phase gradient, both directions, and the force")
OPENING_NODES = (OPEN_PORT, TO_MODES.inverse)
LAST_ORACLE = Node("last_oracle", "geometry", "the branch with S† takes its last oracle back")
MIRROR_COUNTER = Node("mirror_counter", "counter", "that branch's counter is complemented")
FOLD_NODES = (LAST_ORACLE, MIRROR_COUNTER)


def direction_node(axis: int) -> Node:
    """Return the node that computes the angle of s between this `axis` and the later ones."""
    return Node(
        f"direction{axis}", "angles", f"the angle of s from axis {axis}, from k into ancillas"
    )


def align_node(axis: int) -> Node:
    """Return the node that rotates the components by the angle of `direction_node`."""
    return Node(f"align{axis}", "rotations", f"the rotation of component {axis + 1} into {axis}")


def step_nodes(d: int) -> list[Node]:
    """Return the nodes of one step in `d` dimensions, in the order in which they act."""
    axes = reversed(range(d - 1))
    onto_s = [node for axis in axes for node in (direction_node(axis), align_node(axis))]
    there = [TO_MODES, GLUE, *onto_s, BLOCK_ANGLES]
    return [*there, SCATTER, COUNT_UP, *(node.inverse for node in reversed(there)), ORACLE]


class AngleQubits(NamedTuple):
    """This says which ancillas hold the angles of S(k) while they are computed.

    Attributes:
        is_negative: For each axis, the qubit that is 1 where s_j < 0, if it ever is.
        directions: For each rotation of the components, its register and the ancillas that are
            clean then.
        mixing: The register of the angle between a velocity and its edge.
        low: The register of the block's smaller phase.
        high: The register of its larger phase.
        is_mean: The qubit that is 1 where k = 0.
        free: The ancillas that are clean beside the block's angles.
    """

    is_negative: list[list[int]]
    directions: list[tuple[list[int], list[int]]]
    mixing: list[int]
    low: list[int]
    high: list[int]
    is_mean: int
    free: list[int]


def registers_for(box: PeriodicBox, precision: Precision, counter: int) -> dict[str, int]:
    """Return the names and sizes of the registers after the axes, for a `counter` of this width."""
    binary = max(axis.digits.binary_digits for axis in box.axes)
    gradient = max(binary + 1, precision.direction, precision.mixing - 1, precision.phase)
    d = len(box.axes)
    return {"site": d, "side": d, "direction": 1, "counter": counter, "gradient": gradient}


def solid_in_box(box: PeriodicBox, solid: Voxels) -> Array:
    """Return where the oracle negates the `box`: in the `solid`, its images and the padding."""
    cells = solid.block([range(cells) for cells in solid.shape])
    images = [(0, axis.cells - own) for axis, own in zip(box.axes, solid.shape, strict=True)]
    return ~box.embedded(~np.pad(cells, images, mode="symmetric"))


@dataclass(frozen=True, eq=False)
class ScatteringStep(Level):
    """This is the scattering step of one flow, with the gates of the nodes that have some so far.

    Attributes:
        layout: The registers.
        box: The periodic box around the geometry.
        operator: S(k), with its precision.
        solid: The geometry's solid cells, with or without a mirror image of them.
        gates: A block for each node that a pass has lowered, by the node's name.
        angles: Where the angles are held, once the nodes that compute them have gates.
    """

    layout: WalkLayout
    box: PeriodicBox
    operator: RoundedOperator
    solid: Voxels
    gates: Mapping[str, SharedBlock] = field(default_factory=dict)
    angles: AngleQubits | None = None

    def lowered(self, gates: Mapping[Node, Sequence[Operation]]) -> Self:
        """Return the step with these `gates` for some of its nodes."""
        blocks = {
            node.name: SharedBlock(Block(node.name, tuple(own))) for node, own in gates.items()
        }
        return replace(self, gates={**self.gates, **blocks})

    def blocks(self, nodes: Sequence[Node]) -> tuple[SharedBlock, ...]:
        """Return the blocks of those of the `nodes` that have gates."""
        found = ((self.gates.get(node.name), node.is_inverse) for node in nodes)
        return tuple(
            block.inverse if is_inverse else block
            for block, is_inverse in found
            if block and block.block.body
        )

    def t_cost(self, job: str) -> int:
        """Return the T cost of one `job` in a step, with its ANDs uncomputed by measurement."""
        nodes = [node for node in step_nodes(self.layout.d) if node.job == job]
        return measured_t_cost(Circuit(self.layout, self.blocks(nodes)))

    def check(self) -> None:
        widths = tuple(axis.digits.width for axis in self.box.axes)
        if self.layout.axis_qubits != widths or self.operator.exact.shape != self.box.shape:
            raise InvalidIR("the registers, the box and the operator are of different sizes")
        pairs = zip(self.box.axes, self.solid.shape, strict=True)
        if any(axis.cells not in (own, own << axis.is_mirrored) for axis, own in pairs):
            raise InvalidIR("the solid does not fill the box")

    def lines(self) -> Iterator[str]:
        exact = self.operator.exact
        radices = (" * ".join(map(str, axis.digits.radices)) or "1" for axis in self.box.axes)
        cells = " x ".join(map(str, self.box.shape))
        yield f"scattering step on {cells} cells ({'; '.join(radices)})"
        yield f"  z_face {exact.face_impedance:.4g}, z_edge {exact.edge_impedance:.4g}"
        for node in step_nodes(self.layout.d):
            meaning = f"the inverse of {node.name}" if node.is_inverse else node.meaning
            state = "gates" if node.name in self.gates else "node"
            yield f"  {state} {'undo_' * node.is_inverse}{node.name}: {meaning}"

    def matrix(self) -> Array:
        """Return the step on the lines of all cells, with the port's factor at 1."""
        step = LineStep(self.operator, solid_in_box(self.box, self.solid))
        shape = step.port_state.shape
        units = np.eye(math.prod(shape), dtype=complex).reshape(-1, *shape)
        return np.array([step.applied(unit).ravel() for unit in units]).T
