"""The paper's benchmark, in any dimension, as formulas."""

from stokesc.problem.parameters import Parameters


def vortex_fields(parameters: Parameters) -> tuple[list[str], list[str], str | None]:
    """Velocity, force and pressure at t = 0, such that the flow decays as e^(−γt).

        u = (sin kx cos ky, −cos kx sin ky),   p = cos kx sin ky / k,   f = (d·a·k² − γ)u − ∇p

    Each further axis multiplies them by a cosine. In one dimension it is an unforced sine wave.
    """
    d = parameters.d
    names = "xyz" if d <= 3 else [f"x{axis}" for axis in range(d)]

    def wave(*sines: int) -> str:
        return "*".join(f"{'sin' if a in sines else 'cos'}(2*pi*{names[a]}/L)" for a in range(d))

    if d == 1:
        return [wave(0)], ["0"], None
    rate = f"({d}*{parameters.viscosity!r}*(2*pi/L)^2 - {parameters.decay!r})"
    velocity = [wave(0), f"-{wave(1)}", *["0"] * (d - 2)]
    force = [f"{rate}*{wave(0)} + {wave(0, 1)}", f"-{rate}*{wave(1)} - {wave()}"]
    return velocity, force + [wave(1, axis) for axis in range(2, d)], f"{wave(1)}*L/(2*pi)"
