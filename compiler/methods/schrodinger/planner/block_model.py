"""This module holds the product formula on small blocks, one for each wavenumber and each η.

Terms in the Fourier basis give blocks of 4 rows. The even/odd split is invariant only under a
shift by two cells, so there a block also has one coin bit for each axis: 4·2^d rows. Every term
pairs row i with row i XOR mask, so its exponential is a rotation of pairs.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from stokesc.ir import polynomial as poly
from stokesc.ir.polynomial import Array
from stokesc.ir.schedule.formulas import step_factors
from stokesc.ir.schedule.symbols import symbols
from stokesc.ir.terms import hamiltonian as t
from stokesc.ir.terms.eta import Weight
from stokesc.methods.schrodinger.evolution_parameters import EvolutionParameters, TimeStepping
from stokesc.methods.schrodinger.planner.exact_blocks import exponential
from stokesc.passes.schedule.paper_product import paper_stages
from stokesc.passes.schedule.product_formula import in_sequence

# Complex numbers that are held at once, and that fit a processor's cache.
_CHUNK, _CACHED = 2**20, 2**13


class _Pairing(NamedTuple):
    """This is a term that pairs rows: (Hv)_i = (η·slope_i + constant_i)·v_{i XOR mask}, with arrays
    as [mode, row].
    """

    mask: int
    slope: Array
    constant: Array


class _BlockRotation(NamedTuple):
    """This is a pairing's exponential: v_i → stay_i·v_i + move_i·v_{i XOR mask}."""

    mask: int
    stay: Array
    move: Array


class BlockModel:
    """This holds the circuit's action on each Fourier mode and each η, as a small matrix.

    It is built from the plan's own groups of terms, so it follows what the passes will do.

    Batches: `etas` is [candidate, k]; `ratios` is [candidate, 4] and rescales the plan's blocks.
    """

    def __init__(self, plan: EvolutionParameters, modes: Array) -> None:
        self.plan = plan
        self.modes = modes
        self.hamiltonian = plan.grouped()
        self.coins = plan.layout.d if self.hamiltonian.resolved_bits else 0
        self.rows = np.arange(4 << self.coins)
        aliases = np.arange(1 << self.coins)
        self._signs = (-1.0) ** np.bitwise_count(aliases[:, None] & aliases)
        self._pairings = {group: self._paired(group) for group in self.hamiltonian.groups}

    def responses(
        self, etas: Array, ratios: Array, formula: TimeStepping, all_aliases: bool = False
    ) -> Array:
        """Return what each block of a plane wave becomes, as [candidate, k, mode, alias, u or p,
        block].

        Alias a has the wavenumber k + N/2 on the axes whose bit is set in a. With `all_aliases`
        each of them is put in too, and the last axis runs over (alias, block).
        """
        planes = self.plane_waves(all_aliases)
        chunk = max(1, _CHUNK // (etas.size * len(self.rows) ** 2))
        pieces = [
            self.by_alias(self.evolved(etas, ratios, formula, planes, slice(start, start + chunk)))
            for start in range(0, len(self.modes), chunk)
        ]
        return np.concatenate(pieces, axis=2)

    def plane_waves(self, all_aliases: bool = False) -> Array:
        """Return a column for each block of the Fourier mode, and with `all_aliases` for those of
        each alias.
        """
        return np.kron(self._signs if all_aliases else self._signs[:, :1], np.eye(4, dtype=complex))

    def by_alias(self, columns: Array) -> Array:
        """Rearrange […, row, column] into […, alias, u or p, column]."""
        count = len(self._signs)
        read = columns.reshape(*columns.shape[:-2], count, 4, -1)[..., :2, :]
        if not self.coins:
            return read
        mixed = self._signs / count @ read.reshape(*read.shape[:-2], -1)
        return np.asarray(mixed.reshape(read.shape))

    def evolved(
        self,
        etas: Array,
        ratios: Array,
        formula: TimeStepping,
        start: Array,
        which: slice = slice(None),
    ) -> Array:
        """Return the whole product formula applied to the columns of `start`."""
        step = self.plan.parameters.time / formula.steps
        if self.plan.scheme.as_printed:
            once = self._paper_step(etas, ratios, step, which)
        else:
            rotations = self._step(etas, ratios, formula, which)
            if formula.steps * start.shape[1] <= len(self.rows):
                return self._run(rotations * formula.steps, start, etas.shape, which)
            once = self._run(rotations, np.eye(len(self.rows)), etas.shape, which)
        return np.asarray(np.linalg.matrix_power(once, formula.steps) @ start)

    def exact(self, etas: Array) -> Array:
        """Return exp(iTH) on the same rows, as [candidate, k, mode, row, row]."""
        size = len(self.rows)
        matrix = np.zeros((*etas.shape, len(self.modes), size, size), dtype=complex)
        for pairings in self._pairings.values():
            for mask, slope, constant in pairings:
                matrix[..., self.rows, self.rows ^ mask] += etas[..., None, None] * slope + constant
        return exponential(self.plan.parameters.time * matrix)

    def sweeps(self, etas: Array, sequence: Sequence[str], times: Array) -> Array:
        """Return a forward sweep for each of the `times`, as [time, k, mode, row, row].

        `etas` is [k].
        """
        entries = [
            (mask, times[:, None, None, None] * (etas[:, None, None] * slope + constant))
            for group in in_sequence(self.hamiltonian.groups, sequence)
            for mask, slope, constant in self._pairings[group]
        ]
        found = np.eye(len(self.rows))
        for mask, stay, move in (_exponential(*pairing) for pairing in entries):
            moved = move[..., None] * found[..., self.rows ^ mask, :] if mask else 0
            found = stay[..., None] * found + moved
        return found

    def _step(
        self, etas: Array, ratios: Array, formula: TimeStepping, which: slice
    ) -> list[_BlockRotation]:
        step = self.plan.parameters.time / formula.steps
        groups = in_sequence(self.hamiltonian.groups, formula.sequence)
        runs = step_factors(formula.weights, len(groups))
        rotations = {
            (group, share): [
                self._rotation(pairing, etas, ratios, share * step, which)
                for pairing in self._pairings[groups[group]]
            ]
            for group, share in set(runs)
        }
        return [rotation for run in runs for rotation in rotations[run]]

    def _paper_step(self, etas: Array, ratios: Array, step: float, which: slice) -> Array:
        identity = np.eye(len(self.rows))
        counts = np.rint(etas * self.plan.eta.radius).astype(int)
        total = identity
        for _, weight, terms in paper_stages(self.hamiltonian):
            unit = np.full((1, 1), 1 / self.plan.eta.radius)
            pairings = [pairing for term in terms for pairing in self._paired([term])]
            rotations = [self._rotation(pairing, unit, ratios, step, which) for pairing in pairings]
            stage = self._run(rotations, identity, (1, 1), which)
            total = (_powers(stage, counts) if weight is Weight.ETA else stage) @ total
        return total

    def _rotation(
        self, pairing: _Pairing, etas: Array, ratios: Array, time: float, which: slice
    ) -> _BlockRotation:
        size = time * (etas[..., None, None] * pairing.slope[which] + pairing.constant[which])
        if not pairing.mask:
            return _exponential(0, size)
        here = self.rows % 4
        there = (self.rows ^ pairing.mask) % 4
        rescale = ratios[:, np.maximum(here, there)] / ratios[:, np.minimum(here, there)]
        return _exponential(pairing.mask, size * rescale[:, None, None])

    def _run(
        self,
        rotations: Sequence[_BlockRotation],
        start: Array,
        batch: tuple[int, ...],
        which: slice,
    ) -> Array:
        """Return the rotations applied to the columns of `start`, as [*batch, mode, row,
        column].
        """
        shape = (*batch, len(self.modes[which]))

        def by_row(values: Array) -> Array:
            spread = np.broadcast_to(values, (*shape, len(self.rows)))
            return np.ascontiguousarray(spread.reshape(-1, len(self.rows)).T[:, None])

        # With the blocks on the last axis, and few enough for the cache, this is several times
        # quicker. A rotation that runs twice is laid out once.
        distinct = {id(rotation): rotation for rotation in rotations}
        laid_out = {
            key: (by_row(rotation.stay), by_row(rotation.move))
            for key, rotation in distinct.items()
        }
        found = np.empty((math.prod(shape), *start.shape), dtype=complex)
        size = max(1, _CACHED // start.size)
        for first in range(0, len(found), size):
            some = slice(first, first + size)
            states = np.repeat(start[..., None], len(found[some]), axis=-1).astype(complex)
            for rotation in rotations:
                stay, move = laid_out[id(rotation)]
                moved = move[..., some] * states[self.rows ^ rotation.mask] if rotation.mask else 0
                states *= stay[..., some]
                states += moved
            found[some] = np.moveaxis(states, -1, 0)
        return found.reshape(*shape, *start.shape)

    def _paired(self, group: Sequence[t.Term]) -> list[_Pairing]:
        pairings: dict[int, _Pairing] = {}
        shape = (len(self.modes), len(self.rows))
        for term in group:
            # All the odd bonds of an axis commute and stay together, so the wrap stands for them.
            if isinstance(term, t.ControlledShift) and term.j > 1:
                continue
            mask, rows, symbol = self._symbol(term)
            entries = np.zeros(shape, dtype=complex)
            empty = _Pairing(mask, entries.copy(), entries.copy())
            _, slope, constant = pairings.setdefault(mask, empty)
            value, weight = term.coefficient
            shares = {
                Weight.ETA: (1, 0),
                Weight.ONE: (0, 1),
                Weight.CENTRED: (1, -self.plan.eta.mean),
                Weight.MODULUS: (1, -1j),
            }[weight]
            for total, share in zip((slope, constant), shares, strict=True):
                entries[:, rows] = (share * value * symbol)[:, None]
                adjoint = entries[:, self.rows ^ mask].conj()
                total += entries if isinstance(term, t.BlockDiagonal) else entries + adjoint
        return list(pairings.values())

    def _symbol(self, term: t.Term) -> tuple[int, Array, Array]:
        """Return the term's mask, the rows that it writes to, and P on each Fourier mode."""
        mask = term.blocks.row ^ term.blocks.column
        rows = self.rows % 4 == term.blocks.row
        if not isinstance(term, t.AxisTerm):
            return mask, rows, np.ones(len(self.modes))
        layout = self.plan.layout
        k = self.modes[:, term.axis]
        half_shift = np.exp(1j * np.pi * k / 2**layout.nx)
        if isinstance(term, t.FourierDifference):
            band = layout.band(term.axis)
            found = symbols(layout.nx, band, self.plan.cutoff)
            if term.blocks.diagonal:
                return mask, rows, _tabulated(found.laplacian, k % 2**band) / 2
            slope = _tabulated(found.slope, k % 2**band)
            return mask, rows, 1j * half_shift * slope * (k if band == 2 < layout.nx else 1)
        if isinstance(term, t.FourierShift):
            return mask, rows, half_shift**2
        coin = 4 << term.axis
        if not isinstance(term, t.CyclicShift):
            rows &= (self.rows & coin == 0) == isinstance(term, t.ControlledShift)
        return mask | coin, rows, half_shift**2


def _exponential(mask: int, entries: Array) -> _BlockRotation:
    """Return exp(iH), where (Hv)_i = entries_i·v_{i XOR mask}."""
    if not mask:
        return _BlockRotation(0, np.exp(1j * entries.real), entries)
    angle = np.maximum(np.abs(entries), 1e-300)
    return _BlockRotation(mask, np.cos(angle), 1j * (np.sin(angle) * (1 / angle)) * entries)


def _tabulated(polynomial: poly.Polynomial, states: Array) -> Array:
    distinct, index = np.unique(states, return_inverse=True)
    return poly.evaluate(polynomial, distinct)[index]


def _powers(unitary: Array, counts: Array) -> Array:
    """Return unitary[0, 0] to each integer power, as [candidate, k, mode, row, row]."""
    table = np.broadcast_to(np.eye(unitary.shape[-1]), unitary.shape[1:])
    square = unitary[0]
    while len(table) <= np.abs(counts).max():
        table = np.concatenate([table, table @ square])
        square = square @ square
    powers = table[np.abs(counts)]
    return np.where((counts < 0)[..., None, None, None], powers.conj().swapaxes(-1, -2), powers)
