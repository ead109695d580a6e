"""Random media: the hash's rounds, the model's statistics, and the costs of both sides."""

from contextlib import ExitStack
from pathlib import Path
from unittest.mock import patch

import numpy as np
import pyamg
from models import Row

import stokesc
from stokesc.estimators.phase.scattering_step.delay import RestingState
from stokesc.ir.spheres.simon import ROUNDS, SimonHash
from stokesc.linear import multigrid
from stokesc.models.incompressible.figures.grid_error import permeability
from stokesc.models.incompressible.solving import model_survey
from stokesc.models.incompressible.solving.coarsening import solved_once

# The radius in cells and the porosity, by the number of dimensions.
MEDIA = {2: (8, 0.7), 3: (8, 0.2)}


def pushed(d, cells, solid):
    force = np.eye(d)[0].tolist()
    keys = {"d": d, "cells": cells, "length": cells, "corners": "sharp"}
    return stokesc.Problem(**keys, time="steady", force=force, solid=solid)


def hashed(d, cells, seed=0):
    radius, porosity = MEDIA[d]
    return pushed(d, cells, {"spheres": radius, "porosity": porosity, "seed": seed})


def ordinary(d, cells, seed):
    """The same model, with its centres from NumPy's generator."""
    radius, porosity = MEDIA[d]
    random = np.random.default_rng(seed)
    volume = (np.pi if d == 2 else 4 * np.pi / 3) * radius**d
    solid = np.zeros((cells,) * d, bool)
    for centre in random.uniform(
        0, cells, (random.poisson(-np.log(porosity) * cells**d / volume), d)
    ):
        near = [np.arange(int(x) - radius, int(x) + radius + 1) for x in centre]
        squares = sum(np.ix_(*((own + 0.5 - x) ** 2 for own, x in zip(near, centre, strict=True))))
        solid[np.ix_(*(own % cells for own in near))] |= squares <= radius**2
    return pushed(d, cells, solid)


def spread_by_rounds() -> Row:
    """The spread of four hashed bits among boxes of 32³ blocks, over that of independent ones."""
    row = {"rounds": "spread"}
    for rounds in range(3, ROUNDS + 3):
        spreads = []
        for seed in range(24):
            bits = SimonHash.of(seed, 0, (8, 8, 8), rounds).at(np.ix_(*[range(128)] * 3)) >> 8 & 15
            means = bits.reshape((4, 32) * 3).mean(axis=(1, 3, 5))
            spreads.append(means.std(ddof=1) * 32**1.5 / bits.std())
        row[str(rounds)] = f"{np.mean(spreads):.2f} ± {np.std(spreads):.2f}"
    return row


def statistics(d, cells, seeds) -> tuple[list[Row], bool]:
    rows, found = [], []
    for name, medium in (("ours", hashed), ("NumPy's", ordinary)):
        flows = (medium(d, cells, seed).flow for seed in range(seeds))
        pairs = [
            (f.domain.geometry.fluid.mean(), permeability(solved_once(f.domain, 2e-3), 0))
            for f in flows
        ]
        found.append((np.mean(pairs, axis=0), np.std(pairs, axis=0, ddof=1)))
        (porosity, mean), (scatter, spread) = found[-1]
        rows.append(
            {
                "boxes": f"{seeds} of {cells}{'²³'[d - 2]}",
                "centres": name,
                "porosity": f"{porosity:.3f} ± {scatter:.3f}",
                "permeability": f"{mean:.3g} ± {spread:.2g}",
            }
        )
    means, spreads = np.swapaxes(found, 0, 1)
    return rows, bool((np.ptp(means, axis=0) < 3 * np.hypot(*spreads) / seeds**0.5).all())


def operations_a_fluid_cell(d, cells) -> float:
    """Count the solver's products with sparse matrices, until the permeability is right to 1%.

    Its set-up and its sums of vectors are not charged.
    """
    counted = [0.0]
    hierarchy, krylov = pyamg.ruge_stuben_solver, multigrid.gcrotmk

    def counting_hierarchy(matrix, **options):
        levels = hierarchy(matrix, **options)
        solve, each = levels.solve, 2 * matrix.nnz * levels.cycle_complexity()

        def counting_solve(*given, **more):
            counted[0] += each
            return solve(*given, **more)

        levels.solve = counting_solve
        return levels

    def counting_krylov(operator, given, **options):
        def product(state):
            # A row has 2d + 1 entries of the Laplacian and two of the gradient, or 2d of the
            # divergence.
            counted[0] += 2 * len(state) * (2 * d + 5) * d / (d + 1)
            return operator @ state

        return krylov(
            multigrid.LinearOperator(operator.shape, product, dtype=float), given, **options
        )

    exact = permeability(solved_once(hashed(d, cells).flow.domain, 1e-6), 0)
    with ExitStack() as stack:
        stack.enter_context(patch.object(pyamg, "ruge_stuben_solver", counting_hierarchy))
        stack.enter_context(patch.object(multigrid, "gcrotmk", counting_krylov))
        for accuracy in 0.3 * 0.7 ** np.arange(20):
            counted[0] = 0
            domain = hashed(d, cells).flow.domain
            cells_of_fluid = domain.differences.gradient.shape[1]
            force = domain.differences.gathered({(1, None): np.ones(1)}, domain.differences.faces)
            stokes = solved_once(domain, accuracy).stokes
            velocity, _ = stokes.solve_roughly(force, np.zeros(cells_of_fluid), accuracy)
            if abs(force @ velocity / domain.cells / exact - 1) < 0.01:
                return counted[0] / domain.geometry.fluid.sum()
    raise AssertionError("the solver did not converge")


def delay(d, cells, seeds) -> str:
    flows = (hashed(d, cells, seed).flow.solver.steady_fields_of()[0] for seed in range(seeds))
    return f"{np.median([RestingState.of(flow, False).energies.least_delay for flow in flows]):.1f}"


def costs(cells) -> Row:
    report = stokesc.compile(hashed(3, cells), measure="mean", method="scattering").report
    return {
        "voxels": f"{cells}³",
        "sampling error": f"{report['sampling_error']:.2%}",
        "qubits": report["qubits"],
        "T gates": f"{report['t_total']:.2e}",
        "all gates": f"{report['gates_total']:.1e}",
        "classical operations": f"{report['classical_operations']:.1e}",
    }


def run(_docs: Path) -> tuple[dict[str, list[Row]], dict[str, bool]]:
    targets, compared = {}, []
    for d, cells in ((2, 128), (3, 64)):
        rows, targets[f"the model's means in {d} dimensions"] = statistics(d, cells, 100)
        compared += rows
        measured = operations_a_fluid_cell(d, 384 if d == 2 else 96)
        print(f"{measured:.0f} operations for each cell of fluid in {d} dimensions")
        targets[f"the stated operations in {d} dimensions"] = (
            1 <= measured / model_survey._OPERATIONS[d] < 1.3
        )
    sizes = [(2, 128), (2, 256), (2, 512), (2, 1024), (3, 64), (3, 96), (3, 128)]
    delays = {"cells": "D"} | {f"{n}{'²³'[d - 2]}": delay(d, n, 3) for d, n in sizes}
    sized = [costs(256), costs(4096)]
    targets["T gates grow at most twofold"] = float(sized[1]["T gates"]) <= 2 * float(
        sized[0]["T gates"]
    )
    tables = {"hash-rounds": [spread_by_rounds()], "model-statistics": compared}
    return tables | {"random-delays": [delays], "random-costs": sized}, targets
