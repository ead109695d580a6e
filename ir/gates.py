"""This module defines level 3: gates in named, nested blocks.

Nothing here is ever flattened through a Repeat.
"""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import NamedTuple, TypeAlias, TypeVar, cast

import numpy as np

from stokesc.ir import polynomial as poly
from stokesc.ir.layout import Layout
from stokesc.ir.level import InvalidIR
from stokesc.ir.polynomial import Array, Polynomial

# name: (qubits, angles). Controls come before the target, and all are on |1⟩. `mcrz` takes any
# number of them. `ir/circuit/toffolis.py` defines the last six gates.
SIGNATURES = {
    "gphase": (0, 1),
    "h": (1, 0),
    "x": (1, 0),
    "ry": (1, 1),
    "rz": (1, 1),
    "u3": (1, 3),
    "cx": (2, 0),
    "z": (1, 0),
    "cz": (2, 0),
    "mcrz": (None, 1),
    "ccx": (3, 0),
    "ccz": (3, 0),
    "and": (None, 0),
    "unand": (None, 0),
    "rccx": (None, 0),
    "unrccx": (None, 0),
}
_INVERSE_NAMES = {"and": "unand", "unand": "and", "rccx": "unrccx", "unrccx": "rccx"}
_UNDO = "undo_"
# The gates that negate one basis state, by their number of qubits.
SIGNS = {1: "z", 2: "cz", 3: "ccz"}

# The names of the three blocks of a whole circuit.
PREPARE, EVOLVE, READ_OUT = "prepare", "evolve", "read_out"


class Gate(NamedTuple):
    """This is a gate with one of the names in `SIGNATURES`.

    Angles are in radians, and RZ(θ) = exp(−iθZ/2).
    """

    name: str
    qubits: tuple[int, ...]
    angles: tuple[float, ...] = ()


class Diagonal(NamedTuple):
    """This is the unitary exp(i·phase), for a phase polynomial that has not yet been made into
    gates.
    """

    phase: Polynomial

    @property
    def qubits(self) -> tuple[int, ...]:
        return poly.qubits_of(poly.support(self.phase))


@dataclass(frozen=True)
class Measure:
    """This is a measurement of the `qubit` into the classical `bit`."""

    qubit: int
    bit: int

    @property
    def qubits(self) -> tuple[int, ...]:
        return (self.qubit,)


@dataclass(frozen=True)
class Reset:
    """This is a reset of the `qubits` to |0⟩."""

    qubits: tuple[int, ...]


@dataclass(frozen=True)
class IfBit:
    """This is a branch, whose `gates` act only if the `bit` was last measured as 1.

    Counts take them to act.
    """

    bit: int
    gates: tuple[Gate, ...]

    @property
    def qubits(self) -> tuple[int, ...]:
        return tuple(sorted({qubit for gate in self.gates for qubit in gate.qubits}))


@dataclass(frozen=True)
class Block:
    """This holds operations in the order in which they act, under a name for the reader."""

    name: str
    body: tuple["Operation", ...]


@dataclass(frozen=True)
class Repeat:
    """This is the block to the power `times`."""

    block: Block
    times: int


class LoopedBlock(Repeat):
    """This is a repeat that a file writes as a loop, so that its size does not depend on the
    `times`.
    """


class SharedBlock(Repeat):
    """This is one block that runs at many places. Passes, counts and emitters work on it once."""

    def __init__(self, block: Block) -> None:
        super().__init__(block, 1)

    def __hash__(self) -> int:
        return id(self)

    @cached_property
    def qubits(self) -> tuple[int, ...]:
        return touched(self.block)

    @cached_property
    def nesting_depth(self) -> int:
        """Return how deep blocks are repeated or shared inside it."""
        return _nesting_depth(self.block)

    @cached_property
    def inverse(self) -> "SharedBlock":
        """Return the inverse. It is made once, so that it is shared too."""
        return SharedBlock(*inverse([self.block]))


NonUnitary: TypeAlias = Measure | Reset | IfBit
Leaf: TypeAlias = Gate | Diagonal | NonUnitary | Repeat
Operation: TypeAlias = Leaf | Block
# Gates under a name, before they become a `Block`.
NamedGates: TypeAlias = tuple[str, Sequence[Operation]]
_Kind = TypeVar("_Kind", bound=Operation)


class RecipeStep(NamedTuple):
    """This is a gate of an MCRZ(θ) decomposition. If `scales`, its angle is a multiple of θ."""

    gate: Gate
    scales: bool = False


Recipe: TypeAlias = tuple[RecipeStep, ...]


@dataclass(frozen=True)
class Circuit:
    """This is a circuit of gates on the qubits of a `layout`.

    A circuit that is `measured` starts in |0⟩, and ends by measuring all but its ancillas.
    `recipes` has the decomposition of an MCRZ for each number of qubits.
    """

    layout: Layout
    body: tuple[Operation, ...]
    measured: bool = False
    recipes: Mapping[int, Recipe] = field(default_factory=dict)

    @property
    def program(self) -> tuple[Operation, ...]:
        """Return the body, and any last measurements."""
        last = range(self.layout.measured if self.measured else 0)
        return (*self.body, *(Measure(qubit, qubit) for qubit in last))

    @property
    def bits(self) -> int:
        """Return the number of classical bits."""
        measured = (node.bit for node, _ in nodes(self.program) if isinstance(node, Measure))
        return max(measured, default=-1) + 1

    @property
    def is_unitary(self) -> bool:
        """Return whether the body has no measurement, reset or branch."""
        return not any(isinstance(node, NonUnitary) for node, _ in nodes(self.body))


def h(qubit: int) -> Gate:
    """Return the Hadamard gate on a qubit."""
    return Gate("h", (qubit,))


def x(qubit: int) -> Gate:
    """Return the NOT gate on a qubit."""
    return Gate("x", (qubit,))


def cx(control: int, target: int) -> Gate:
    """Return the CNOT gate, which flips the target where the control is 1."""
    return Gate("cx", (control, target))


def negate(*qubits: int) -> Gate:
    """Return Z, CZ or CCZ: the sign −1 where all the qubits are 1."""
    return Gate(SIGNS[len(qubits)], qubits)


def ry(angle: float, qubit: int) -> Gate:
    """Return RY(angle) = exp(−i·angle·Y/2) on a qubit."""
    return Gate("ry", (qubit,), (float(angle),))


def rz(angle: float, qubit: int) -> Gate:
    """Return RZ(angle) = exp(−i·angle·Z/2) on a qubit."""
    return Gate("rz", (qubit,), (float(angle),))


def global_phase(angle: float) -> Gate:
    """Return the factor e^{i·angle} on the whole state."""
    return Gate("gphase", (), (float(angle),))


def mcrz(angle: float, controls: Sequence[int], target: int) -> Gate:
    """Return RZ(angle) on the target, where all the controls are 1."""
    return Gate("mcrz" if controls else "rz", (*controls, target), (float(angle),))


def target_matrix(gate: Gate) -> Array:
    """Return what a gate does to its last qubit, where all the others are 1."""
    if gate.name in ("x", "cx"):
        return np.array([[0, 1], [1, 0]])
    if gate.name in SIGNS.values():
        return np.diag([1, -1])
    if gate.name == "h":
        return np.asarray(np.array([[1, 1], [1, -1]]) / math.sqrt(2))
    if gate.name in ("rz", "mcrz"):
        return np.diag(np.exp(0.5j * gate.angles[0] * np.array([-1, 1])))
    theta, phi, lam = (*gate.angles, 0.0, 0.0)[:3]
    cos, sin = np.cos(theta / 2), np.sin(theta / 2)
    return np.asarray(
        np.array([[cos, -sin], [sin, cos]]) * np.exp(1j * np.array([[0, lam], [phi, phi + lam]]))
    )


def expand(gate: Gate, recipe: Recipe) -> list[Gate]:
    """Return the gates that a recipe gives for one MCRZ."""
    return [
        Gate(
            step.name,
            tuple(gate.qubits[qubit] for qubit in step.qubits),
            (step.angles[0] * gate.angles[0],) if scales else step.angles,
        )
        for step, scales in recipe
    ]


def inverse(operations: Sequence[_Kind]) -> tuple[_Kind, ...]:
    """Return U† for the product U of any operations. Blocks, repeats and sharing are kept."""
    return tuple(cast(_Kind, _inverse(operation)) for operation in reversed(operations))


def _inverse(operation: Operation) -> Operation:
    match operation:
        case Diagonal(phase):
            return Diagonal(poly.scaled(phase, -1))
        case Block(name, body):
            name = name.removeprefix(_UNDO) if name.startswith(_UNDO) else _UNDO + name
            return Block(name, inverse(body))
        case SharedBlock():
            return operation.inverse
        case Repeat(block, times):
            return Repeat(inverse([block])[0], times)
        case Measure() | Reset() | IfBit():
            raise InvalidIR(f"{operation} has no inverse")
    # U3(θ, φ, λ)† = U3(−θ, −λ, −φ).
    angles = [-angle for angle in operation.angles]
    name = _INVERSE_NAMES.get(operation.name, operation.name)
    return Gate(name, operation.qubits, (*angles[:1], *reversed(angles[1:])))


def placed(gate: Gate | Diagonal, places: Sequence[int]) -> Gate | Diagonal:
    """Return the same gate, with its qubit q moved to places[q]."""
    if isinstance(gate, Diagonal):
        return Diagonal(poly.placed(gate.phase, places))
    return gate._replace(qubits=tuple(places[qubit] for qubit in gate.qubits))


def leaves(operations: Iterable[Operation]) -> Iterator[Leaf]:
    """Yield the operations in order, looking inside blocks but not inside repeats."""
    for operation in operations:
        if isinstance(operation, Block):
            yield from leaves(operation.body)
        else:
            yield operation


def nodes(
    operations: Iterable[Operation], times: int = 1
) -> Iterator[tuple[Gate | Diagonal | NonUnitary, int]]:
    """Yield all that the blocks and repeats hold, in no set order, with the number of times it
    runs.
    """
    uses: Counter[SharedBlock] = Counter()
    waiting = [(operations, times)]
    while waiting:
        body, times = waiting.pop()
        for leaf in leaves(body):
            if not isinstance(leaf, Repeat):
                yield leaf, times
            elif isinstance(leaf, SharedBlock):
                uses[leaf] += times
            else:
                waiting.append((leaf.block.body, times * leaf.times))
        if uses and not waiting:
            # The outermost goes first, so that all uses of a block are known before it is read.
            outermost = max(uses, key=lambda block: block.nesting_depth)
            waiting.append((outermost.block.body, uses.pop(outermost)))


def _nesting_depth(block: Block) -> int:
    inner = (leaf for leaf in leaves(block.body) if isinstance(leaf, Repeat))
    depths = (
        leaf.nesting_depth if isinstance(leaf, SharedBlock) else _nesting_depth(leaf.block)
        for leaf in inner
    )
    return 1 + max(depths, default=0)


def occurrences(operations: Iterable[Operation]) -> Iterator[tuple[Gate | Diagonal, int]]:
    """Yield the gates among the `nodes`."""
    for node, times in nodes(operations):
        if isinstance(node, Gate | Diagonal):
            yield node, times
        elif isinstance(node, IfBit):
            yield from ((gate, times) for gate in node.gates)


def touched(operation: Operation) -> tuple[int, ...]:
    """Return the qubits on which an operation acts."""
    if isinstance(operation, Gate | Diagonal | NonUnitary | SharedBlock):
        return operation.qubits
    return tuple(sorted({qubit for node, _ in nodes([operation]) for qubit in node.qubits}))


def flipped(operation: Operation) -> int:
    """Return the mask of the qubits on which the operation is not diagonal."""
    return poly.mask_of(
        gate.qubits[-1]
        for gate, _ in occurrences([operation])
        if isinstance(gate, Gate) and gate.name not in ("rz", "mcrz", "gphase", *SIGNS.values())
    )


def refill(
    operations: Iterable[Operation], replacements: Iterator[Sequence[Operation]]
) -> tuple[Operation, ...]:
    """Return the same blocks, with each of `leaves(operations)` replaced in turn.

    Empty blocks go.
    """
    result: list[Operation] = []
    for operation in operations:
        if not isinstance(operation, Block):
            result.extend(next(replacements))
        elif body := refill(operation.body, replacements):
            result.append(Block(operation.name, body))
    return tuple(result)


def as_block(name: str, body: Sequence[Operation]) -> tuple[Operation, ...]:
    """Return one block, or none if the body is empty."""
    return repeated(name, body, 1)


def repeated(name: str, body: Sequence[Operation], times: int) -> tuple[Operation, ...]:
    """Return the `body` run so many `times`, in the simplest form."""
    if not body or times == 0:
        return ()
    block = Block(name, tuple(body))
    return (Repeat(block, times) if times > 1 else block,)


def sandwich(parts: Sequence[NamedGates], middle: Sequence[Operation]) -> tuple[Operation, ...]:
    """Return V†·middle·V, where V runs the named `parts` as blocks."""
    return (*as_blocks(parts), *middle, *inverse(as_blocks(parts)))


def as_blocks(parts: Sequence[NamedGates]) -> tuple[Block, ...]:
    """Return a block for each named list of gates that is not empty."""
    return tuple(Block(name, tuple(gates)) for name, gates in parts if gates)


def shared(name: str, body: Sequence[Operation]) -> tuple[SharedBlock, ...]:
    """Return the body as one shared block, or nothing if it is empty."""
    return (SharedBlock(Block(name, tuple(body))),) if body else ()


def once_each(
    rewrite: Callable[[Sequence[Operation]], Sequence[Operation]],
) -> Callable[[SharedBlock], tuple[SharedBlock, ...]]:
    """Return a function that rewrites the body of a shared block once, so that all its uses stay
    shared.
    """
    return cache(lambda old: shared(old.block.name, rewrite(old.block.body)))


def whole_circuit(
    layout: Layout,
    prepare: Sequence[Operation],
    evolve: Sequence[Operation],
    read_out: Sequence[Operation],
) -> Circuit:
    """Return a measured circuit of three blocks, which `prepare` the state, `evolve` it and read it
    out.
    """
    parts = {PREPARE: prepare, EVOLVE: evolve, READ_OUT: read_out}
    body = tuple(block for name, part in parts.items() for block in as_block(name, part))
    return Circuit(layout, body, measured=True)


def substitute(
    operations: Sequence[Operation],
    rule: Callable[[Gate | Diagonal], Sequence[Operation]],
    others: Callable[[NonUnitary], NonUnitary] = lambda node: node,
) -> tuple[Operation, ...]:
    """Replace every gate of the tree, inside repeats too. What is not unitary goes to `others`."""

    def rewritten(body: Sequence[Operation]) -> tuple[Operation, ...]:
        return refill(body, map(replaced, leaves(body)))

    again = once_each(rewritten)

    def replaced(leaf: Leaf) -> Sequence[Operation]:
        if isinstance(leaf, SharedBlock):
            return again(leaf)
        if isinstance(leaf, Repeat):
            body = rewritten(leaf.block.body)
            return [type(leaf)(Block(leaf.block.name, body), leaf.times)] if body else []
        return [others(leaf)] if isinstance(leaf, NonUnitary) else rule(leaf)

    return rewritten(operations)


# The names that these two classes were released with.
Looped, Shared = LoopedBlock, SharedBlock
