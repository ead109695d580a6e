"""This module checks all that the scattering step does between its two transforms.

The gates run on a random state of the lines for each Fourier mode, with the arithmetic as columns
of bits. What they give is compared with S(k), at the angles that the manifest's precision rounds
to.
"""

import math

import numpy as np

from stokesc.estimators.phase.checks import require
from stokesc.estimators.phase.scattering_step.checking.checks import (
    gradient_register,
    is_alike,
    random_amplitudes,
)
from stokesc.estimators.phase.scattering_step.checking.file_parts import line_qubits
from stokesc.ir.gates import Gate
from stokesc.ir.polynomial import Array, qubits_of
from stokesc.ir.scattering.box import PeriodicBox
from stokesc.ir.scattering.operator import scattered, sites_of
from stokesc.ir.scattering.rounding import RoundedOperator
from stokesc.ir.walk.layout import WalkLayout
from stokesc.progress import progress
from stokesc.simulation.kickback import KickbackRun, PhaseRegister

# The modes of one run of the gates: at least enough for long carries to occur, and at most what
# fits a cache.
_FEWEST_MODES, _MOST_MODES = 2**9, 2**13
# The table entries of a large box are looked for among all modes, or else among so many seeded
# ones. So many of those are run besides.
_SEARCHED_MODES, _RANDOM_MODES = 2**21, 2**13
# The counter is tried in the eigenstate of this odd wavenumber.
_COUNTER_WAVENUMBER = 12345


def all_modes(box: PeriodicBox) -> Array:
    """Return every Fourier mode of the `box` as [axis, mode]."""
    return np.indices(box.shape).reshape(len(box.axes), -1)


def telling_modes(operator: RoundedOperator) -> Array:
    """Return modes as [axis, mode] with every wavenumber of each axis, and each table's entries."""
    shape = np.array(operator.exact.shape)[:, None]
    random = np.random.default_rng(0)
    # The tables are of logarithms, so small wavenumbers need to be drawn as often as large ones.
    sizes = np.floor((shape / 2 + 1) ** random.random((len(shape), _SEARCHED_MODES)) - 0.5)
    searched = (sizes * random.choice([-1, 1], sizes.shape)).astype(np.int64) % shape
    found = [searched[:, :_RANDOM_MODES]]
    found += [
        np.outer(unit, np.arange(n))
        for unit, (n,) in zip(np.eye(len(shape), dtype=int), shape, strict=True)
    ]
    # The addresses depend only on each |k_j|.
    halves = shape.ravel() // 2 + 1
    if halves.prod() <= _SEARCHED_MODES:
        searched = np.indices(halves).reshape(len(shape), -1)
    *differences, size = operator.addresses(list(searched))
    distances = [np.abs(difference) >> operator.angle_table.low_bits for difference in differences]
    found += [
        searched[:, np.unique(address, return_index=True)[1]] for address in (*distances, size)
    ]
    return np.concatenate(found, axis=1)


def check_modes(
    gates: list[Gate], modes: Array, operator: RoundedOperator, box: PeriodicBox, layout: WalkLayout
) -> None:
    """Check the `gates` on these `modes` of the `box`. k = 0 is tried on every carry of the
    counter.
    """
    bits = len(layout.register("counter"))
    modes = np.pad(modes, [(0, 0), (bits + 1, 0)])
    size = int(np.clip(1 << (modes.shape[1] - 1).bit_length(), _FEWEST_MODES, _MOST_MODES))
    counts = np.random.default_rng(2).integers(2**bits, size=size)
    carries = np.arange(bits + 1)
    counts[: bits + 1] = (counts[: bits + 1] | 2**carries - 1) & ~(2**carries)
    counter = PhaseRegister(
        layout.register("counter"), math.tau * _COUNTER_WAVENUMBER / 2**bits, counts
    )
    registers = [gradient_register(layout, size), counter]
    given = _random_lines(layout.d, size)
    found, expected = [], []
    for start in progress(range(0, modes.shape[1], size), "running the arithmetic"):
        part = modes.take(start + np.arange(size), axis=1, mode="wrap")
        codes = [axis.digits.code_of_mode[k] for axis, k in zip(box.axes, part, strict=True)]
        fixed = {
            qubit: code >> place & 1
            for axis, code in enumerate(codes)
            for place, qubit in enumerate(layout.axis(axis))
        }
        run = KickbackRun(
            line_qubits(layout), given.reshape(-1, size), fixed, registers, layout.measured
        )
        image = run.after(gates)
        wavenumbers = [
            axis.digits.wavenumbers[code] for axis, code in zip(box.axes, codes, strict=True)
        ]
        wanted = _expected(given, wavenumbers, operator, np.exp(1j * counter.angle)).reshape(
            -1, size
        )
        require(is_alike(image, wanted), "it is not the operator of its manifest")
        found.append(image[:, 0])
        expected.append(wanted[:, 0])
    require(is_alike(np.array(found), np.array(expected)), "its phase differs from mode to mode")


def _random_lines(d: int, size: int) -> Array:
    """Return a random state on the lines of a cell, as [direction, side, site, mode]."""
    sides, sites = np.indices((2**d, 2**d))
    # The side is |+⟩ along each axis on which the site does not lie off the centre.
    state = random_amplitudes(2, 2**d, 2**d, size)[:, sides & sites, sites]
    return np.asarray(state * np.isin(sites, sites_of(d))[..., None])


def _expected(
    given: Array, wavenumbers: list[Array], operator: RoundedOperator, port: complex
) -> Array:
    """Return S(k) on a state of the lines, and S(k)† where its direction is 1."""
    d = operator.exact.d
    half_cells = [
        np.exp(1j * np.pi * k / n) for k, n in zip(wavenumbers, operator.exact.shape, strict=True)
    ]
    glued = {}
    for site in sites_of(d):
        phases = [
            math.prod(half_cells[axis] ** (1 - 2 * (side >> axis & 1)) for axis in qubits_of(site))
            for side in range(2**d)
        ]
        glued[site] = np.array(phases) / math.sqrt(2**d)
    angles = operator.angles(wavenumbers)
    result = -given
    for direction, lines in enumerate(given):
        fields = {site: (glued[site].conj() * lines[:, site]).sum(axis=0) for site in glued}
        for site, image in scattered(angles, fields, port, 1 - 2 * direction).items():
            result[direction, :, site] += glued[site] * (image + fields[site])
    return np.asarray(result)
