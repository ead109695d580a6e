"""Both models on the vortex, at equal error against incompressible flow, and the samples."""

from pathlib import Path

import numpy as np

import stokesc

SAMPLES = Path(__file__).parent.parent / "samples"
PERIODIC = ("four-roll-mill", "water-blob", "dipole", "blob-3d")
# The relaxed model's ε, and the tolerance of its circuit.
RELAXED = ((0.1, 0.01), (0.01, 0.01), (0.001, 0.005))
Row = dict[str, object]


def error(fields: stokesc.Fields, exact: stokesc.Fields, sign: int) -> float:
    pairs = ((fields.u, exact.u), (sign * fields.p, exact.p))
    return max(float(np.linalg.norm(a - b) / np.linalg.norm(b)) for a, b in pairs)


def side_by_side(eps: float, tolerance: float) -> Row:
    """The walk gets the very same arrays, and the relaxed circuit's error as its tolerance."""
    relaxed = stokesc.Problem.vortex(eps=eps)
    data = {
        key: [field.on_grid() for field in getattr(relaxed, key)] for key in ("velocity", "force")
    }
    stokes = stokesc.Problem(model="incompressible", length=16, time=0.4, decay=1, **data)
    exact = stokes.flow.solver.reference([0, 1]).fields
    slow = stokesc.compile(relaxed, tol=tolerance, readout="band")
    reached = error(stokesc.simulate(slow), exact, -1)
    fast = stokesc.compile(stokes, tol=reached, readout="band")
    # Shot noise falls as the root of the shots, and is brought down to the same error for both.
    shots = slow.report["shots"] * (tolerance / reached) ** 2
    return {
        "error": f"{reached:.1%}",
        "relaxed: ε": eps,
        "its CNOTs": slow.report["cx"],
        "its shots": f"{shots:.1e}",
        "walk: CNOTs": fast.report["cx"],
        "shots": f"{fast.report['shots']:.1e}",
        "walk, `--band full`": stokesc.compile(stokes, tol=reached, band="full").report["cx"],
        "error left": f"{error(stokesc.simulate(fast), exact, 1):.0e}",
    }


def verified(name: str, problem: stokesc.Problem, **options: object) -> Row:
    result = stokesc.compile(problem, **options)
    report, errors = result.report, stokesc.verify(result).errors
    return {
        "flow": name,
        "qubits": report["qubits"],
        "degree": report["plan"]["degree"],
        "CNOTs": report["cx"],
        "shots": f"{report['shots']:.1e}",
        "verified error": f"{max(errors.values()):.1e}",
    }


def with_general_data(name: str, problem: stokesc.Problem, **options: object) -> Row:
    """Beside the figure for the data's own band, that for every wave of the grid."""
    row = verified(name, problem, **options)
    try:
        row["CNOTs with `--band full`"] = stokesc.compile(problem, band="full").report["cx"]
    except stokesc.InputError:
        row["CNOTs with `--band full`"] = "past the limit"
    return row


def run(_docs: Path) -> tuple[dict[str, list[Row]], dict[str, bool]]:
    velocity, force = np.random.default_rng(0).standard_normal((2, 2, 16, 16))
    noise = stokesc.Problem(
        model="incompressible", length=16, time=0.4, velocity=velocity, force=force
    )
    huge = stokesc.Problem.vortex(model="incompressible", nx=20)
    rows = [
        with_general_data("the benchmark", stokesc.Problem.vortex(model="incompressible")),
        with_general_data("the same, `--nx 20 --readout band`", huge, readout="band"),
        *(
            with_general_data(f"`{name}.toml`", stokesc.Problem.from_file(SAMPLES / f"{name}.toml"))
            for name in PERIODIC
        ),
        with_general_data("white noise on 16 × 16", noise),
    ]
    targets = {
        "the incompressible benchmark within 100 CNOTs": rows[0]["CNOTs"] <= 100,
        "the same at nx = 20 within 300": stokesc.compile(huge).report["cx"] <= 300,
        "white noise within 6,000": rows[-1]["CNOTs"] <= 6000,
    }
    return {"periodic-flows": rows, "both-models": [side_by_side(*one) for one in RELAXED]}, targets
