"""This module holds the paper's benchmark as an incompressible flow, in any box."""

import math

from stokesc.models.incompressible.problem.parameters import IncompressibleParameters


def vortex_fields(parameters: IncompressibleParameters) -> tuple[list[str], list[str]]:
    """Return formulas for the velocity and force at t = 0, such that the flow decays as e^(−γt).

        u = (sin k₀x cos k₁y, −cos k₀x sin k₁y · k₀/k₁),   p = −cos k₀x sin k₁y / k₀
        f = (a|k|² − γ)u + ∇p

    A third axis multiplies them by a cosine. In one dimension nothing can flow, and the force
    sin kx goes into the pressure.
    """
    d = parameters.d
    lengths = parameters.grid.lengths

    def mode(*sines: int) -> str:
        names = enumerate("xyz"[:d])
        return "*".join(f"{'sin' if a in sines else 'cos'}(2*pi*{n}/L{n})" for a, n in names)

    if d == 1:
        return ["0"], [mode(0)]
    squared = sum((math.tau / length) ** 2 for length in lengths)
    rate = f"({parameters.viscosity * squared!r} - {parameters.decay!r})"
    velocity = [mode(0), f"-Ly/Lx*{mode(1)}", "0"]
    force = [
        f"{rate}*{mode(0)} + {mode(0, 1)}",
        f"-{rate}*Ly/Lx*{mode(1)} - Lx/Ly*{mode()}",
        f"Lx/Lz*{mode(1, 2)}",
    ]
    return velocity[:d], force[:d]
