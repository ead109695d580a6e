"""This module holds the Stokes system as terms of H = ηH₁ + H₂.

Nothing below the front end knows more of it.

v = (u_c, p, f_c, div f/ε),   v_t = A v,   H₁ = (A + A†)/2,   H₂ = (A − A†)/2i

    | aΔ   D⁺_c   1    0 |
A = | 0    a₁Δ    0    1 |
    | 0    0     −γ    0 |
    | 0    0      0   −γ |
"""

from collections.abc import Iterator, Sequence

from stokesc.ir.layout import EtaLayout
from stokesc.ir.terms.eta import EtaGrid, Weight
from stokesc.ir.terms.hamiltonian import (
    BlockCoupling,
    BlockDiagonal,
    BlockPair,
    BoundaryWrap,
    Coefficient,
    ControlledShift,
    Hamiltonian,
    Term,
)
from stokesc.models.relaxed.parameters import RelaxedParameters

VELOCITY, PRESSURE, FORCE, FORCE_DIVERGENCE = range(4)
UNSCALED = (1.0, 1.0, 1.0, 1.0)
DIFFUSION = ("diffusion_u", "diffusion_p", "decay")


def natural_block_scales(parameters: RelaxedParameters) -> tuple[float, ...]:
    """Return the scales that make every block a velocity, with h and T as the units."""
    h = parameters.h
    time = parameters.time
    return 1.0, h / time, 1 / time, h / time**2


def stokes_hamiltonian(
    parameters: RelaxedParameters,
    layout: EtaLayout,
    eta: EtaGrid,
    axis: int = 0,
    scales: Sequence[float] = UNSCALED,
) -> Hamiltonian:
    """Return the terms for the velocity along `axis`, in the order in which the paper applies them.

    Block i is divided by scales[i], which multiplies A_ij by scales[j]/scales[i]. A block of scale
    0 is empty and stays so, and has no terms.
    """
    terms = [
        *_sources(scales, Coefficient(-0.5j, Weight.ONE)),
        *_gradient(parameters, axis, scales, Coefficient(-0.5j, Weight.ONE)),
        *_decay(parameters),
        *_sources(scales, Coefficient(0.5, Weight.ETA)),
        *_gradient(parameters, axis, scales, Coefficient(0.5, Weight.ETA)),
        *_diffusion(parameters, "diffusion_p", PRESSURE, parameters.pressure_diffusivity),
        *_diffusion(parameters, "diffusion_u", VELOCITY, parameters.viscosity),
    ]
    live = (t for t in terms if t.coefficient.value and all(scales[block] for block in t.blocks))
    return Hamiltonian(layout, eta, ()).with_terms(live)


def _rescaled(
    unit: Coefficient, blocks: BlockPair, scales: Sequence[float], by: float
) -> Coefficient:
    ratio = scales[blocks.column] / scales[blocks.row] if scales[blocks.row] else 0.0
    return Coefficient(unit.value * (ratio * by), unit.weight)


def _sources(scales: Sequence[float], unit: Coefficient) -> Iterator[Term]:
    """Yield the terms by which the force drives the flow: the paper's W₇ and W₃."""
    for blocks in (BlockPair(PRESSURE, FORCE_DIVERGENCE), BlockPair(VELOCITY, FORCE)):
        yield BlockCoupling("source", blocks, _rescaled(unit, blocks, scales, 1.0))


def _gradient(
    parameters: RelaxedParameters, axis: int, scales: Sequence[float], unit: Coefficient
) -> Iterator[Term]:
    """Yield the terms of D⁺ = (S − 1)/h for the shift S: the paper's W₆, W₅ and W₄."""
    blocks = BlockPair(VELOCITY, PRESSURE)
    forward = _rescaled(unit, blocks, scales, 1 / parameters.h)
    yield from _cycle("gradient", blocks, forward, axis, parameters.nx)
    yield BlockCoupling("gradient", blocks, Coefficient(-forward.value, forward.weight))


def _decay(parameters: RelaxedParameters) -> Iterator[Term]:
    rate = Coefficient(-parameters.decay, Weight.ETA)
    for block in (FORCE_DIVERGENCE, FORCE):
        yield BlockDiagonal("decay", BlockPair(block, block), rate)


def _diffusion(
    parameters: RelaxedParameters, part: str, block: int, diffusivity: float
) -> Iterator[Term]:
    """Yield the terms of (S + S† − 2)/h² on each axis: the paper's W₂, W₁ and a phase."""
    blocks = BlockPair(block, block)
    bond = diffusivity / parameters.h**2
    for axis in reversed(range(parameters.d)):
        yield from _cycle(part, blocks, Coefficient(bond, Weight.ETA), axis, parameters.nx)
        yield BlockDiagonal(part, blocks, Coefficient(-2 * bond, Weight.ETA))


def _cycle(part: str, blocks: BlockPair, value: Coefficient, axis: int, nx: int) -> Iterator[Term]:
    yield BoundaryWrap(part, blocks, value, axis)
    for j in range(nx, 0, -1):
        yield ControlledShift(part, blocks, value, axis, j)
