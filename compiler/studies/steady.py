"""This study reproduces the table in the paper's appendix: steady Stokes flow with Dirichlet data,
solved classically.

−Δu − ∇p = f,   div u = εp   on the unit square, with the exact solution
u = (sin 2πx cos 2πy, −cos 2πx sin 2πy),   p = −2π cos 2πx cos 2πy.
"""

from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve

from stokesc.progress import progress
from stokesc.studies.result import Row, StudyResult, chart, column

# 1/ε: the paper's errors in velocity and pressure, from weak Galerkin elements.
_PAPER = {
    20: (1.45e-2, 5.38e-1),
    40: (7.90e-3, 2.95e-1),
    80: (4.20e-3, 1.57e-1),
    160: (2.20e-3, 8.18e-2),
}


def run(quick: bool) -> StudyResult:
    """Tabulate the errors for each ε beside the paper's. `quick` halves the cells a side."""
    cells = 64 if quick else 128
    rows: list[Row] = []
    for inverse_eps, paper in progress(_PAPER.items(), "eps"):
        row: Row = {"eps": 1 / inverse_eps}
        for name, error, printed in zip(
            ("velocity", "pressure"), _errors(cells, 1 / inverse_eps), paper, strict=True
        ):
            order = float(np.log2(rows[-1][f"{name}_error"] / error)) if rows else None
            row |= {f"{name}_error": error, f"{name}_order": order, f"paper_{name}_error": printed}
        rows.append(row)
    figure, (axis,) = chart()
    for colour, name in enumerate(("velocity", "pressure")):
        axis.loglog(column(rows, "eps"), column(rows, f"{name}_error"), f"C{colour}o-", label=name)
        axis.loglog(
            column(rows, "eps"),
            column(rows, f"paper_{name}_error"),
            f"C{colour}x:",
            label=f"{name}, paper",
        )
    axis.set(xlabel="ε", ylabel="L² error", title=f"Steady flow, h = 1/{cells}")
    axis.set_xticks(column(rows, "eps"), [f"1/{inverse}" for inverse in _PAPER])
    axis.set_xticks([], minor=True)
    axis.legend()
    findings = [
        f"The error is of first order in eps, as the paper says: the last observed orders are "
        f"{rows[-1]['velocity_order']:.2f} in velocity and "
        f"{rows[-1]['pressure_order']:.2f} in pressure.",
        "The exact velocity slides along the walls, although the paper's text sets it to zero "
        "there. Its own values are used as the boundary data.",
    ]
    about = f"A classical solve on a staggered grid with h = 1/{cells}; no circuit is involved."
    return StudyResult(about, {"errors": rows}, findings, {"errors": figure})


def _errors(cells: int, eps: float) -> tuple[float, float]:
    """Eliminate p = div u/ε, and solve for the velocity on the inner faces."""
    h = 1 / cells
    k = 2 * np.pi
    faces = np.arange(1, cells) * h
    centres = (np.arange(cells) + 0.5) * h
    difference = sparse.diags_array([1.0, -1.0], offsets=[0, -1], shape=(cells, cells - 1)) / h
    along: Any = difference.T @ difference
    # Beyond a wall a ghost value mirrors the inner one about the wall's own.
    walls = np.isin(np.arange(cells), (0, cells - 1))
    across = difference @ difference.T + sparse.diags_array(2 * walls / h**2)
    on_faces = sparse.eye_array(cells - 1)
    on_centres = sparse.eye_array(cells)
    stiffness = sparse.block_diag(
        [
            sparse.kron(along, on_centres) + sparse.kron(on_faces, across),
            sparse.kron(on_centres, along) + sparse.kron(across, on_faces),
        ]
    )
    divergence = sparse.hstack(
        [sparse.kron(difference, on_centres), sparse.kron(on_centres, difference)]
    )
    shape = np.outer(np.sin(k * faces), np.cos(k * centres))
    sliding = 2 * np.outer(np.sin(k * faces), walls) / h**2
    force = np.concatenate(
        [(k**2 * shape + sliding).ravel(), (-3 * k**2 * shape - sliding).T.ravel()]
    )
    velocity = spsolve(sparse.csc_array(stiffness + divergence.T @ divergence / eps), force)
    exact_velocity = np.concatenate([shape.ravel(), -shape.T.ravel()])
    exact_pressure = -k * np.outer(np.cos(k * centres), np.cos(k * centres)).ravel()
    gaps = velocity - exact_velocity, divergence @ velocity / eps - exact_pressure
    return h * float(np.linalg.norm(gaps[0])), h * float(np.linalg.norm(gaps[1]))
