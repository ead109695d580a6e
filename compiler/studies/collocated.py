"""This study repeats the paper's first test: the momentum equation on a collocated grid, with the
pressure given.

With p known, ∇p + f is one source that decays as e^(−t), and each component obeys
u_t = aΔu + source on the grid's own points. That is the full system with empty pressure blocks.
"""

import numpy as np
from matplotlib.figure import Figure

from stokesc.compiling import compile
from stokesc.ir.polynomial import Array
from stokesc.models.problem import Problem
from stokesc.progress import progress
from stokesc.studies.flows import simulated_fields
from stokesc.studies.result import StudyResult, column, slope

_TOLERANCE = 1e-5


def run(quick: bool) -> StudyResult:
    """Compare the circuit's velocity with the exact one on a few grids, and on fewer if `quick`."""
    rows = []
    shown = {}
    for nx in progress((3, 4) if quick else (3, 4, 5), "grids"):
        k = 2 * np.pi / 2**nx
        x, y = k * np.indices((2**nx, 2**nx))
        start = np.array([np.sin(x) * np.cos(y), -np.cos(x) * np.sin(y)])
        source = (2 * k**2 - 1) * start
        # The circuit is given the values as they are, so no staggering enters. Their divergence
        # would feed the pressure, and an eps of 1e30 switches that off.
        problem = Problem(nx=nx, eps=1e30, velocity=start, force=source, pressure=0)
        compilation = compile(problem, tol=_TOLERANCE, method="fourier")
        found = simulated_fields(compilation).u
        exact = np.exp(-problem.parameters.time) * start
        error = float(np.linalg.norm(found - exact) / np.linalg.norm(exact))
        rows.append(
            {
                "nx": nx,
                "cx": compilation.report["cx"],
                "error": error,
                "largest_error": float(np.abs(found - exact).max()),
            }
        )
        shown[nx] = exact, found
    order = -slope([2**nx for nx in column(rows, "nx")], column(rows, "error"))
    findings = [
        f"At nx = 4 the circuit's velocity is {rows[1]['error']:.2e} from the exact one.",
        f"The error is the grid's, and falls with order {order:.1f} in the cells a side: two "
        "powers from the Laplacian, and two because L = N slows the flow's diffusion.",
    ]
    about = (
        "The momentum equation alone, with the vortex's pressure gradient moved into the source. "
        f"Every field comes from an emitted circuit, run on Aer, "
        f"compiled for a tolerance of {_TOLERANCE:g}."
    )
    return StudyResult(about, {"grids": rows}, findings, {"panels": _panels(*shown[4])})


def _panels(exact: Array, found: Array) -> Figure:
    figure = Figure(figsize=(12, 7), layout="constrained")
    for axes, name, wanted, got in zip(figure.subplots(2, 3), "xy", exact, found, strict=True):
        for axis, title, values in zip(
            axes, ("exact", "circuit", "error"), (wanted, got, got - wanted), strict=True
        ):
            figure.colorbar(axis.imshow(values.T, origin="lower", cmap="RdBu_r"), ax=axis)
            axis.set(title=f"$u_{name}$, {title}", xlabel="x", ylabel="y")
    return figure
