"""This module holds the paper's benchmark, in any dimension, as formulas."""

from stokesc.models.relaxed.parameters import RelaxedParameters


def vortex_fields(parameters: RelaxedParameters) -> tuple[list[str], list[str], str | None]:
    """Return formulas for the velocity, force and pressure at t = 0, such that the flow decays as
    e^(−γt).

        u = (sin kx cos ky, −cos kx sin ky),   p = cos kx sin ky / k,   f = (d·a·k² − γ)u − ∇p

    Each further axis multiplies them by a cosine. One dimension has no incompressible flow, so
    u = sin kx and p = div u/ε, with f = (a₁k² − γ)u.
    """
    d = parameters.d
    names = "xyz" if d <= 3 else [f"x{axis}" for axis in range(d)]

    def mode(*sines: int) -> str:
        return "*".join(f"{'sin' if a in sines else 'cos'}(2*pi*{names[a]}/L)" for a in range(d))

    diffusivity = d * parameters.viscosity if d > 1 else parameters.pressure_diffusivity
    rate = f"({diffusivity!r}*(2*pi/L)^2 - {parameters.decay!r})"
    if d == 1:
        return [mode(0)], [f"{rate}*{mode(0)}"], None
    velocity = [mode(0), f"-{mode(1)}", *["0"] * (d - 2)]
    force = [f"{rate}*{mode(0)} + {mode(0, 1)}", f"-{rate}*{mode(1)} - {mode()}"]
    return velocity, force + [mode(1, axis) for axis in range(2, d)], f"{mode(1)}*L/(2*pi)"
