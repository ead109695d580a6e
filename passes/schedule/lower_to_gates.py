"""The pass lower-to-gates turns a schedule into named blocks of gates."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

from stokesc.ir import polynomial as poly
from stokesc.ir.circuit.fourier import to_fourier_basis
from stokesc.ir.gates import (
    EVOLVE,
    Circuit,
    Diagonal,
    Operation,
    as_block,
    cx,
    inverse,
    mcrz,
    repeated,
    whole_circuit,
    x,
)
from stokesc.ir.schedule.stages import Factor, Loop, Rotation, Schedule, Stage
from stokesc.ir.terms.eta import Weight
from stokesc.passes.base import Pass
from stokesc.passes.schedule.ends import CircuitEnds
from stokesc.passes.schedule.phase_polynomials import without_controls
from stokesc.passes.schedule.repetition import by_repetition
from stokesc.passes.schedule.scale_angles import in_bits


@dataclass(frozen=True)
class LowerToGates(Pass):
    """This pass writes each factor as its basis change around MCRZ gates and phase polynomials.

    The phase polynomials stay whole, for later passes to lower.
    """

    name: ClassVar[str] = "lower-to-gates"

    ends: CircuitEnds | None = None

    def run(self, schedule: Schedule) -> Circuit:
        gauge = _diagonal(schedule.gauge)
        evolution = (*gauge, *_stages(schedule.body, schedule), *inverse(gauge))
        if self.ends is None:
            entry = (*to_fourier_basis(schedule.layout, schedule.resolved_bits),)
            entry += _diagonal(schedule.half_cell)
            there = as_block("to_waves", entry)
            back = as_block("to_space", inverse(entry))
            return Circuit(schedule.layout, as_block(EVOLVE, there + evolution + back))
        evolution += _diagonal(self.ends.profile_phase)
        return whole_circuit(schedule.layout, self.ends.prepare, evolution, self.ends.read_out)

    def describe(self, before: Schedule, after: Circuit) -> str:
        if after.measured:
            return "wrote the factors as gates, between loading and read-out"
        return "wrote the factors as gates"


def _diagonal(phase: poly.Polynomial) -> tuple[Diagonal, ...]:
    return (Diagonal(phase),) if phase else ()


def _stages(body: Iterable[Stage], schedule: Schedule) -> list[Operation]:
    operations: list[Operation] = []
    for stage in body:
        if isinstance(stage, Loop):
            operations += repeated(stage.name, _stages(stage.body, schedule), stage.times)
        elif inside := _rotations(stage, schedule):
            gates = (*stage.frame, *inside, *inverse(stage.frame))
            operations += as_block(stage.name, gates) if stage.name else gates
    return operations


def _rotations(factor: Factor, schedule: Schedule) -> list[Operation]:
    plain = [r for r in factor.rotations if r.weight is not Weight.ETA]
    operations = [gate for rotation in plain for gate in _rotation(in_bits(rotation, schedule))]
    if scaled := tuple(r for r in factor.rotations if r.weight is Weight.ETA):
        block = [replace(factor, frame=(), rotations=scaled)]
        loops = by_repetition(factor.name, block, schedule.eta, schedule.layout)
        operations += _stages(loops, schedule)
    return operations


def _rotation(rotation: Rotation) -> Sequence[Operation]:
    if not rotation.controls:
        return _diagonal(rotation.phase)
    controls = [qubit for qubit, _ in rotation.controls]
    zeros = [x(qubit) for qubit, value in rotation.controls if not value]
    phases: list[Operation] = []
    rotations: list[Operation] = []
    for mask, angle in rotation.phase:
        if not mask:
            phases.append(Diagonal(without_controls(Rotation(((0, angle),), rotation.controls))))
            continue
        target, *others = poly.qubits_of(mask)
        ladder = [cx(qubit, target) for qubit in others]
        rotations += [*ladder, mcrz(-2 * angle, controls, target), *ladder]
    return [*phases, *zeros, *rotations, *zeros] if rotations else phases
