"""This module lists flows with walls and other sides, each with one published value."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.models.problem import Problem

_LID = {"velocity": [1, 0]}


class Case(NamedTuple):
    """This is a flow with a published value.

    Attributes:
        flow: The keywords of its `Problem`.
        value: The function that computes the quantity from the velocity [component, x, y, …].
        more_bits: For each axis, the qubits that it has beyond nx, or None if it has just one.
        circuit_nx: The largest nx at which the circuit is simulated.
        most_nx: The largest nx at which the reference is solved.
    """

    quantity: str
    flow: dict[str, Any]
    value: Callable[[Array], float]
    published: float
    source: str
    more_bits: tuple[int | None, ...] = (0, 0)
    circuit_nx: int = 4
    most_nx: int = 8


def _stream_function(u: Array) -> float:
    """Return −ψ at the centre, which is the flow below it against the lid."""
    half = u.shape[1] // 2
    return float(-u[0, half - 1, :half].sum() / u.shape[2])


def _halfway(u: Array) -> float:
    half = u.shape[2] // 2
    return float(u[0, :, half - 1 : half + 1].mean())


def _entrance_length(u: Array) -> float:
    """Return where the speed on the centre line first reaches 99% of that at the outlet."""
    half = u.shape[2] // 2
    speeds = u[0, :, half - 1 : half + 1].mean(axis=1)
    wanted = 0.99 * speeds[-1]
    after = int(np.argmax(speeds >= wanted))
    faces = np.array([after, after + 1]) / u.shape[2]
    return float(np.interp(wanted, speeds[after - 1 : after + 1], faces))


def _slip_box_centre() -> float:
    """Return −ψ at the centre of the slip-sided box, where ψ = sin(πx)·f(y) is biharmonic with f(0)
    = f'(0) = f(1) = 0 and f'(1) = 1.

    So f = A·(sinh πy − πy·cosh πy) + B·y·sinh πy.
    """

    def parts(y: float) -> Array:
        angle = math.pi * y
        return np.array([math.sinh(angle) - angle * math.cosh(angle), y * math.sinh(angle)])

    sinh, cosh = math.sinh(math.pi), math.cosh(math.pi)
    slopes = [-(math.pi**2) * sinh, sinh + math.pi * cosh]
    return float(-parts(0.5) @ np.linalg.solve(np.array([parts(1.0), slopes]), [0, 1]))


def _spheres(share: float, published: float) -> Case:
    """Return a simple cubic array. The force on one sphere of radius r is F = 1."""
    radius = (3 * share / (4 * math.pi)) ** (1 / 3)
    solid = f"(x - 0.5)^2 + (y - 0.5)^2 + (z - 0.5)^2 < {radius**2!r}"
    return Case(
        "F/(6 pi a r U)",
        {"time": "steady", "force": [1, 0, 0], "solid": solid},
        lambda u: float(1 / (6 * math.pi * radius * u[0].mean())),
        published,
        "Zick and Homsy 1982",
        more_bits=(0, 0, 0),
        circuit_nx=3,
        most_nx=6,
    )


CASES = {
    "cavity": Case(
        "-psi at the centre",
        {"time": "steady", "boundary": {"*": "wall", "y+": _LID}},
        _stream_function,
        0.0589512,
        "an example in EmbossPDE.jl",
    ),
    "discs": Case(
        "drag",
        {"time": "steady", "force": [1, 0], "solid": "(x - 0.5)^2 + (y - 0.5)^2 < 0.2/pi"},
        lambda u: float(1 / u[0].mean()),
        51.53,
        "Sangani and Acrivos 1982",
    ),
    "duct": Case(
        "flow rate",
        {"time": "steady", "force": [1, 0, 0], "boundary": {"y": "wall", "z": "wall"}},
        lambda u: float(u[0].mean()),
        0.0351443,
        "series",
        # Nothing changes along the duct, so two cells will do there.
        more_bits=(None, 0, 0),
    ),
    "Couette start-up": Case(
        "u at y = 1/2, t = 0.1",
        {"time": 0.1, "boundary": {"y": "wall", "y+": _LID}},
        _halfway,
        0.2627563,
        "series",
    ),
    "Poiseuille start-up": Case(
        "u at y = 1/2, t = 0.1",
        {"time": 0.1, "force": [1, 0], "boundary": {"y": "wall"}},
        _halfway,
        0.0769191,
        "series",
    ),
    "entrance": Case(
        "entrance length",
        {
            "length": [2, 1],
            "time": "steady",
            "boundary": {"y": "wall", "x-": _LID, "x+": {"pressure": 0}},
        },
        _entrance_length,
        0.631,
        "Durst et al. 2005",
        more_bits=(1, 0),
        circuit_nx=3,
        most_nx=7,
    ),
    "slip-sided box": Case(
        "-psi at the centre",
        {
            "time": "steady",
            "boundary": {"x": "slip", "y-": "wall", "y+": {"velocity": ["sin(pi*x)", 0]}},
        },
        _stream_function,
        _slip_box_centre(),
        "closed form",
    ),
    "spheres, 6.4% solid": _spheres(0.064, 2.810),
    "spheres, 12.5% solid": _spheres(0.125, 4.292),
    "spheres, 21.6% solid": _spheres(0.216, 7.442),
}


def problem(case: Case, nx: int) -> Problem:
    """Return the problem of a `case` with 2^nx cells along its shorter sides."""
    return Problem(nx=[1 if more is None else nx + more for more in case.more_bits], **case.flow)


def reference_value(case: Case, nx: int) -> float:
    """Return the case's quantity from the classical solution at this `nx`."""
    flow = problem(case, nx).flow
    return case.value(flow.solver.reference(range(flow.grid.d)).fields.u)
