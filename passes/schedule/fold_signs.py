"""The pass fold-signs saves parities by a Toffoli gate that tells the pressure's block from the
rest.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import ClassVar

from stokesc.ir import polynomial as poly
from stokesc.ir.circuit.toffolis import expanded
from stokesc.ir.gates import Gate, cx, x
from stokesc.ir.schedule.stages import Factor, Loop, Rotation, Schedule, Stage, factors
from stokesc.ir.words import counted
from stokesc.passes.base import Pass
from stokesc.passes.schedule.hoist_phases import flipped_qubits, is_plain
from stokesc.passes.synthesis.parity_tours import network_cnots

# Of a Toffoli gate that may leave a phase, and of a CNOT to each further qubit that it flips.
_TOFFOLI_CNOTS, _FURTHER_CNOTS = 3, 1


@dataclass(frozen=True)
class FoldSigns(Pass):
    """This pass replaces two of each three parities of the diffusion by one behind a Toffoli gate.

    Diffusion has each parity M of the wavenumber and η three times: with Z₀, Z₁ and Z₀Z₁.

    A parity is a product of Z on some qubits, and Z₀ and Z₁ act on the lower and the upper bit of
    the block register. With the sign s, which is −1 on the pressure's block and 1 on the others,

        (Z₀ + Z₀Z₁)·M = 2·s·M + Z₁·M − M.

    A Toffoli gate that flips one qubit of M on that block turns M into s·M. So two parities are
    left in each step, since `hoist-phases` takes M itself.

    A whole circuit keeps only the shots in which the upper bit is 0, so Z₁ `is_read_as_one` after
    the last gate that flips that bit. `drop-unread` saves more there, so those factors stay whole.
    """

    name: ClassVar[str] = "fold-signs"

    is_read_as_one: bool = False

    def run(self, schedule: Schedule) -> Schedule:
        block = schedule.layout.block
        body = schedule.body
        moving = flipped_qubits(factors(body))
        end = len(body)
        while self.is_read_as_one and end and not _flips(body[end - 1], block[1]):
            end -= 1
        return replace(schedule, body=(*_folded(body[:end], block, moving), *body[end:]))

    def describe(self, before: Schedule, after: Schedule) -> str:
        folded = (factor for factor in factors(after.body) if factor.is_diagonal)
        count = sum(len(factor.rotations[0].phase) for factor in folded)
        return f"put {counted(count, 'parity', 'parities')} behind Toffoli gates"


def _flips(stage: Stage, qubit: int) -> bool:
    return bool(flipped_qubits(factors([stage])) >> qubit & 1)


def _folded(body: Iterable[Stage], block: Sequence[int], moving: int) -> Iterator[Stage]:
    """Yield the stages, with each diagonal factor split in two where that saves CNOTs.

    `moving` is the mask of the qubits that some factor flips.
    """
    for stage in body:
        if isinstance(stage, Loop):
            yield replace(stage, body=tuple(_folded(stage.body, block, moving)))
        elif stage.frame or len(stage.rotations) != 1 or not is_plain(stage.rotations[0]):
            yield stage
        else:
            yield from _in_two(stage, block, moving)


def _in_two(factor: Factor, block: Sequence[int], moving: int) -> list[Factor]:
    """Return the parities s·M behind their Toffoli gate and then the rest, or else the factor
    itself.
    """
    low, high = (1 << qubit for qubit in block)
    angles = dict(factor.rotations[0].phase)
    pairs = {
        mask ^ low: angle
        for mask, angle in angles.items()
        if mask & (moving | low | high) == low and _are_equal(angle, angles.get(mask | high, 0))
    }
    flipped = _most_negating(tuple(pairs))
    if not flipped:
        return [factor]
    target, *others = poly.qubits_of(flipped)
    pairs = {mask: angle for mask, angle in pairs.items() if _is_negated(mask, flipped)}
    # Each other qubit holds its parity with the target, and so flips with it.
    signed = poly.collect((mask | 1 << target, 2 * angle) for mask, angle in pairs.items())
    for mask in pairs:
        del angles[mask | low], angles[mask | low | high]
    plain = [
        term for mask, angle in pairs.items() for term in ((mask | high, angle), (mask, -angle))
    ]
    rest = poly.collect([*angles.items(), *plain])

    def cnots(phase: poly.Polynomial, within: int) -> int:
        return network_cnots(tuple(mask for mask, _ in phase if mask & within))

    frame_cnots = 2 * (_TOFFOLI_CNOTS + _FURTHER_CNOTS * len(others))
    folded_cnots = frame_cnots + cnots(signed, flipped) + cnots(rest, moving)
    if folded_cnots >= cnots(factor.rotations[0].phase, moving):
        return [factor]
    toffoli = expanded(Gate("rccx", (*block, target)))
    frame = (*(cx(target, other) for other in others), x(block[1]), *toffoli, x(block[1]))
    return [
        Factor(factor.name, frame, (Rotation(signed),), is_diagonal=True),
        replace(factor, rotations=(Rotation(rest),)),
    ]


def _are_equal(first: float, second: float) -> bool:
    return not poly.collect([(0, first), (0, -second)])


def _is_negated(mask: int, flipped: int) -> bool:
    return bool((mask & flipped).bit_count() % 2)


@lru_cache(maxsize=64)
def _most_negating(masks: tuple[int, ...]) -> int:
    """Return qubits whose flip negates many of the parities: η's sign, or each axis's
    highest bit.
    """

    def gain(flipped: int) -> int:
        negated = sum(_is_negated(mask, flipped) for mask in masks)
        return negated - 2 * _FURTHER_CNOTS * flipped.bit_count()

    qubits = poly.qubits_of(poly.support(tuple((mask, 0) for mask in masks)))
    flipped = 0
    while True:
        best = max([flipped, *(flipped | 1 << qubit for qubit in qubits)], key=gain)
        if best == flipped:
            return flipped
        flipped = best
