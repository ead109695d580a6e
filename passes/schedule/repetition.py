"""This module multiplies by η the paper's way: bit m of η controls 2^m repetitions of a block."""

from collections.abc import Sequence

from stokesc.ir import polynomial as poly
from stokesc.ir.layout import EtaLayout
from stokesc.ir.schedule.stages import Factor, Loop, Rotation
from stokesc.ir.terms.eta import EtaGrid


def by_repetition(
    name: str, block: Sequence[Factor], eta: EtaGrid, layout: EtaLayout
) -> list[Loop]:
    """Return loops that apply W^(η·R), where W is the `block` with 1/R in place of η.

    R is the radius of the η grid, so that η·R is a whole or half number.
    """
    sign = poly.placed(eta.sign, layout.eta)

    def version(share: float, *extra: tuple[int, int]) -> tuple[Factor, ...]:
        unit = poly.scaled(sign, share / eta.radius)
        return tuple(
            Factor(
                "",
                factor.frame,
                tuple(
                    Rotation(poly.product(rotation.phase, unit), rotation.controls + extra)
                    for rotation in factor.rotations
                ),
            )
            for factor in block
        )

    loops = [
        Loop(f"{name}_controlled", version(1, (layout.eta[bit], 1)), 2**bit)
        for bit in range(eta.counting_bits)
    ]
    if eta.origin > 0:
        return [*loops, Loop(f"{name}_half", version(eta.origin), 1)]
    return [*loops, Loop(f"{name}_inverse", version(-1)[::-1], int(-eta.origin))]
