"""The figures of a compilation, as the JSON report holds them."""

from typing import Any

from stokesc.circuit.baseline import paper_gate_counts
from stokesc.circuit.building import Build
from stokesc.ir.counts import cx_count, depth, mcrz_bound, mcrz_widths, rotation_count
from stokesc.ir.gates import EVOLVE, PREPARE, READ_OUT, Block
from stokesc.options import Options
from stokesc.passes.synthesis.mcrz_recipes import recipe_cx
from stokesc.planning.plan import PAPER_DT, paper_defaults
from stokesc.planning.prediction import error_budget, worst_case
from stokesc.problem.error_norms import vanishing_notes
from stokesc.problem.hamiltonian import natural_block_scales
from stokesc.problem.reference import model_gap
from stokesc.readout.manifest import Manifest

VERSION = 1
_PARTS = {PREPARE: "preparation", EVOLVE: "evolution", READ_OUT: "readout"}


def headline(build: Build, options: Options) -> dict[str, Any]:
    """The figures that `estimate` gives too. `shots` brings shot noise down to the tolerance."""
    circuit, prediction = build.circuit, build.whole and build.whole.prediction
    return {
        "method": build.plan.method,
        "qubits": circuit.layout.qubits,
        "cx": build.cx,
        "rotations": rotation_count(circuit),
        "depth": depth(circuit),
        "predicted_error": build.error,
        "success_probability": prediction.kept if prediction else 1.0,
        "shots": build.whole.shots(options.tol) if build.whole else None,
    }


def report_of(
    build: Build, options: Options, manifest: Manifest, warnings: list[str]
) -> dict[str, Any]:
    plan, circuit = build.plan, build.circuit
    parameters = plan.parameters
    # The paper's step is in its own units, in which h and a are 1.
    step = PAPER_DT * parameters.h**2 / parameters.viscosity
    paper = paper_defaults(parameters, Options(dt=max(step, parameters.time / 1e5)))
    units = natural_block_scales(parameters)
    parts = {
        part.name: cx_count(circuit, [part]) for part in circuit.body if isinstance(part, Block)
    }
    report = {
        "version": VERSION,
        **headline(build, options),
        "tolerance": options.tol,
        "problem": manifest.problem.model_dump(exclude={"overridden"}),
        "plan": manifest.plan.model_dump()
        | {
            "bands": [plan.layout.band(a) for a in range(plan.layout.d)],
            "block_scales_without_units": [s / u for s, u in zip(plan.scales, units, strict=True)],
        },
        "choice": _choice(build, options),
        "cx_parts": {title: parts.get(name, 0) for name, title in _PARTS.items()},
        "paper": {
            "cx": paper_gate_counts(paper)["cx"],
            "nq": paper.eta.nq,
            "steps": paper.formula.steps,
        },
        "passes": [
            {
                "name": r.name,
                "summary": r.summary,
                "cx_before": r.cx_before,
                "cx_after": r.cx_after,
                "seconds": r.seconds,
            }
            for r in build.records
        ],
        "mcrz": _mcrz_table(build),
        "warnings": warnings,
    }
    if whole := build.whole:
        report |= {
            "predicted_errors": whole.prediction.errors._asdict(),
            "error_budget": error_budget(plan, whole.loading),
            "worst_case_error": worst_case(plan, whole.loading),
            "model_error": model_gap(whole.spectrum)._asdict(),
            "shots_by_field": whole.shots_by_field(options.tol),
            "vanishing": list(whole.loading.norms.vanishing),
            "notes": vanishing_notes(whole.loading.norms.vanishing),
        }
    return report


def _mcrz_table(build: Build) -> list[dict[str, int]]:
    index = next(i for i, record in enumerate(build.records) if record.name.endswith("-mcrz"))
    recipes = build.records[index].as_gates.recipes
    return [
        {
            "qubits": width,
            "gates": gates,
            "cx_each": recipe_cx(recipes[width]) if width in recipes else mcrz_bound(width),
            "bound": mcrz_bound(width),
        }
        for width, gates in sorted(mcrz_widths(build.records[index - 1].as_gates).items())
    ]


def _choice(build: Build, options: Options) -> str:
    plan = build.plan
    if options.method != "auto":
        return "as asked" + ", with the lowest bit of each axis as a coin" * plan.coin
    other = "ladder" if plan.method == "fourier" else "fourier"
    reasons = {
        "fourier": "the Fourier basis makes the shifts diagonal, so fewer or cheaper steps do",
        "ladder": "its steps stay cheap however many wave numbers there are",
    }
    found = (
        f"{other} takes {build.rivals[0][1]:,}"
        if build.rivals
        else f"no {other} circuit as cheap was found"
    )
    return f"fewest CNOTs ({found}): {reasons[plan.method]}"
