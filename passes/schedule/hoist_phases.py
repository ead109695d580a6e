"""The pass hoist-phases runs a parity that commutes with every factor once, and not in
every step.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import ClassVar

from stokesc.ir import polynomial as poly
from stokesc.ir.gates import flipped
from stokesc.ir.polynomial import Polynomial
from stokesc.ir.schedule.stages import Factor, Loop, Rotation, Schedule, Stage, factors
from stokesc.ir.terms.eta import Weight
from stokesc.ir.words import counted
from stokesc.passes.base import Pass


@dataclass(frozen=True)
class HoistPhases(Pass):
    """This pass uses Π_j exp(iθ_j·Z_mask) = exp(i·Σ_j θ_j·Z_mask) where no factor flips the mask.

    In the Fourier basis these are the parities of the wavenumber and η alone. The sum joins the
    last factor outside the loops that holds such a parity, and so shares its parity network.
    """

    name: ClassVar[str] = "hoist-phases"

    def run(self, schedule: Schedule) -> Schedule:
        moving = flipped_qubits(factors(schedule.body))
        if not _repeated_masks(schedule, moving):
            return schedule
        total = poly.collect(
            (mask, times * angle)
            for factor, times in _runs(schedule.body)
            for mask, angle in _still(factor, moving)
        )
        holds = [isinstance(s, Factor) and bool(_still(s, moving)) for s in schedule.body]
        body = list(schedule.map_factors(lambda factor: _without_still(factor, moving)).body)
        if not any(holds):
            return replace(schedule, body=(Factor("phases", (), (Rotation(total),)), *body))
        place = max(index for index, has_some in enumerate(holds) if has_some)
        home = body[place]
        assert isinstance(home, Factor)
        body[place] = _joined(home, total)
        return replace(schedule, body=tuple(body))

    def describe(self, before: Schedule, after: Schedule) -> str:
        count = len(_repeated_masks(before, flipped_qubits(factors(before.body))))
        return f"took {counted(count, 'commuting parity', 'commuting parities')} out of the steps"


def flipped_qubits(found: Iterable[Factor]) -> int:
    """Return the mask of the qubits on which any of the factors is not diagonal."""
    mask = 0
    for factor in found:
        for gate in () if factor.is_diagonal else factor.frame:
            mask |= flipped(gate)
    return mask


def is_plain(rotation: Rotation) -> bool:
    """Return whether a rotation has no controls and does not depend on η."""
    return not rotation.controls and rotation.weight is Weight.ONE


def _still(factor: Factor, moving: int) -> Polynomial:
    plain = filter(is_plain, () if factor.is_diagonal else factor.rotations)
    return tuple(term for rotation in plain for term in rotation.phase if not term[0] & moving)


def _runs(body: Iterable[Stage], times: int = 1) -> Iterator[tuple[Factor, int]]:
    """Yield each factor as written, and how often it runs."""
    for stage in body:
        if isinstance(stage, Loop):
            yield from _runs(stage.body, times * stage.times)
        else:
            yield stage, times


def _repeated_masks(schedule: Schedule, moving: int) -> list[int]:
    runs: Counter[int] = Counter()
    for factor, times in _runs(schedule.body):
        runs.update({mask: times for mask, _ in _still(factor, moving) if mask})
    return [mask for mask, times in runs.items() if times > 1]


def _without_still(factor: Factor, moving: int) -> Factor:
    if factor.is_diagonal:
        return factor
    rotations = (
        Rotation(tuple(term for term in r.phase if term[0] & moving)) if is_plain(r) else r
        for r in factor.rotations
    )
    return replace(factor, rotations=tuple(r for r in rotations if r.phase))


def _joined(factor: Factor, phase: Polynomial) -> Factor:
    own = (term for r in factor.rotations if is_plain(r) for term in r.phase)
    others = (r for r in factor.rotations if not is_plain(r))
    return replace(factor, rotations=(Rotation(poly.collect([*own, *phase])), *others))
