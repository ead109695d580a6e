"""This module says what to change in a problem of the relaxed model that is too costly or too far
from Stokes flow.

Changes are given as factors, so that the advice is the same in any units.
"""

import math
from dataclasses import replace

import numpy as np

from stokesc.limits import MAX_D_INCOMPRESSIBLE, MAX_MAGNITUDE, MAX_NX
from stokesc.models.relaxed.parameters import RelaxedParameters
from stokesc.models.relaxed.reference import has_no_incompressible_flow, model_gap
from stokesc.models.relaxed.spectrum import RelaxedSpectrum
from stokesc.problem.error_norms import size_of

LARGE_GAP = 0.1
# Fastest rate × time at which circuits take a few thousand CNOTs, and at which most shots are kept.
EASY_STIFFNESS, MILD_STIFFNESS = 30.0, 2.0
_SAFE_GAP, _MOST_REFINEMENTS, _TRIED_MODES = 0.095, 5, 1024
_EPS_FACTORS = (1, 2, 5, 10, 30, 100, 1000, 10**4, 10**6)


def stiffness(parameters: RelaxedParameters, laplacian: float, has_pressure: bool = True) -> float:
    """Return the fastest rate times the time, given the largest |Δ| among the loaded
    wavenumbers.
    """
    diffusivity = parameters.pressure_diffusivity if has_pressure else parameters.viscosity
    return parameters.time * max(diffusivity * laplacian, parameters.decay)


def stiffness_advice(
    parameters: RelaxedParameters,
    laplacian: float,
    has_pressure: bool = True,
    target: float = EASY_STIFFNESS,
) -> str:
    """Say which part is the fastest, and what change brings the stiffness down to the `target`."""
    found = stiffness(parameters, laplacian, has_pressure)
    viscous = parameters.time * parameters.viscosity * laplacian
    fading = parameters.time * parameters.decay
    fix = f"shorten --time {_fold(found / target)}"
    if fading >= found:
        part = "the force to fade"
    elif has_pressure and found > 2 * viscous:
        part = "the pressure to relax"
        if max(viscous, fading) <= 2 * target:
            room = max(target - viscous, viscous)
            fix = f"raise --eps {_fold((found - viscous) / room)}, or {fix}"
    else:
        part = "viscosity to act"
    stiff = f"the problem is stiff, as the time is {found:.3g} times what it takes {part}"
    return f"{stiff}; {fix}{_other_model(parameters)}"


def _other_model(parameters: RelaxedParameters) -> str:
    """Return the advice to use the incompressible model, whose defaults differ and which takes no
    ε.
    """
    if parameters.d > MAX_D_INCOMPRESSIBLE:
        return ""
    return (
        "; or use --model incompressible: state length, time and decay, and leave out the "
        "compressibility and any initial pressure"
    )


def gap_warnings(spectrum: RelaxedSpectrum) -> list[str]:
    """Warn if the relaxed model is far from incompressible flow, with the change that closes the
    gap.
    """
    if has_no_incompressible_flow(spectrum):
        return [
            "the incompressible flow is zero, as the data is all divergence or has decayed, so all "
            "of this result comes from eps; give a velocity or a force with a curl"
        ]
    gap = model_gap(spectrum)
    if max(gap) <= LARGE_GAP:
        return []
    name = "velocity" if gap.velocity >= gap.pressure else "pressure"
    return [
        f"the model gap is {max(gap):.0%} in the {name}: the relaxed model is that far from "
        f"incompressible flow, whatever the circuit; {_gap_fix(spectrum)}"
    ]


def _gap_fix(spectrum: RelaxedSpectrum) -> str:
    """Return the least refinement of the grid, and then of ε, that closes the gap of the
    reference.
    """
    strongest = _strongest_modes(spectrum)
    for finer in range(min(_MOST_REFINEMENTS, MAX_NX - spectrum.parameters.nx) + 1):
        for factor in _EPS_FACTORS:
            if max(model_gap(_changed(strongest, finer, factor))) <= _SAFE_GAP:
                fixes = [f"raise --nx by {finer} with --length kept as it is"] if finer else []
                fixes += [f"lower --eps {factor:,}-fold"] if factor > 1 else []
                return ", and ".join(fixes) + (
                    _other_model(spectrum.parameters) if factor > 1 else ""
                )
    return "smooth the data, and lower --eps"


def _strongest_modes(spectrum: RelaxedSpectrum) -> RelaxedSpectrum:
    fields = (spectrum.velocity, spectrum.force, spectrum.pressure[:, None])
    strength = sum(np.linalg.norm(field, axis=1) / max(size_of(field), 1e-300) for field in fields)
    rows = np.union1d([0], np.argsort(strength)[-_TRIED_MODES:])
    velocity, force, pressure = (field[rows] for field in fields)
    modes = spectrum.modes[rows]
    return replace(spectrum, modes=modes, velocity=velocity, force=force, pressure=pressure[:, 0])


def _changed(spectrum: RelaxedSpectrum, finer: int, factor: int) -> RelaxedSpectrum:
    """Return the same data with nx raised by `finer` and ε lowered by `factor`."""
    old = spectrum.parameters
    new = replace(old, nx=old.nx + finer, eps=max(old.eps / factor, 1 / MAX_MAGNITUDE))
    # Each component sits half a cell along its axis, and the cells have shrunk.
    moved = np.exp(1j * np.pi * spectrum.modes * (1 / new.cells - 1 / old.cells))
    velocity = moved * spectrum.velocity
    force = moved * spectrum.force
    trial = replace(spectrum, parameters=new, velocity=velocity, force=force)
    if spectrum.pressure_was_given:
        return trial
    return replace(trial, pressure=trial.divergence(velocity))


def _fold(factor: float) -> str:
    """Return a factor as text such as "3.2-fold", rounded up to two digits."""
    unit = 10.0 ** (math.floor(math.log10(max(factor, 2))) - 1)
    return f"{math.ceil(max(factor, 2) / unit - 1e-6) * unit:g}-fold"
