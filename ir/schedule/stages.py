"""This module defines level 2: the product formula, as basis changes around diagonal rotations."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import TypeAlias

from stokesc.ir.gates import Diagonal, Gate
from stokesc.ir.layout import EtaLayout
from stokesc.ir.polynomial import Polynomial
from stokesc.ir.terms.eta import EtaGrid, Weight


@dataclass(frozen=True)
class Rotation:
    """This is the diagonal unitary exp(i·weight(η)·phase), where every control, a pair (qubit,
    value), holds its value.
    """

    phase: Polynomial
    controls: tuple[tuple[int, int], ...] = ()
    weight: Weight = Weight.ONE


@dataclass(frozen=True)
class Factor:
    """This is the exponential of commuting terms: `frame`, the rotations, then the frame undone.

    `is_diagonal` marks a frame that only permutes the basis states, up to their phases. Its gates
    flip qubits, but the factor as a whole flips none.
    """

    name: str
    frame: tuple[Gate | Diagonal, ...]
    rotations: tuple[Rotation, ...]
    is_diagonal: bool = False


@dataclass(frozen=True)
class Loop:
    """This is the product of the `body`, to the power `times`."""

    name: str
    body: tuple["Factor | Loop", ...]
    times: int


Stage: TypeAlias = Factor | Loop


@dataclass(frozen=True)
class Schedule:
    """This is a product formula, whose `body` runs inside three basis changes that are undone in
    reverse at the end.

    They are the Fourier transform of each axis above its lowest `resolved_bits`, the phase
    `half_cell` that makes the gradient real, and the phase `gauge` that makes couplings real.
    """

    layout: EtaLayout
    eta: EtaGrid
    resolved_bits: int
    half_cell: Polynomial
    gauge: Polynomial
    body: tuple[Stage, ...]

    def map_factors(self, rule: Callable[[Factor], Factor]) -> "Schedule":
        """Return the schedule with each factor replaced by what the rule makes of it."""
        return replace(self, body=_mapped(self.body, rule))


def _mapped(body: Iterable[Stage], rule: Callable[[Factor], Factor]) -> tuple[Stage, ...]:
    return tuple(
        replace(stage, body=_mapped(stage.body, rule)) if isinstance(stage, Loop) else rule(stage)
        for stage in body
    )


def factors(body: Iterable[Stage]) -> Iterator[Factor]:
    """Yield each factor as written, once however often its loop runs."""
    for stage in body:
        if isinstance(stage, Loop):
            yield from factors(stage.body)
        else:
            yield stage
