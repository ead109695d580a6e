"""Gathering the figures of a compilation."""

from stokesc.circuit.building import Build
from stokesc.emit.report import Fact, Headline, McrzRow, PassRow, Report, Target, Wording
from stokesc.ir.counts import cx_count, depth, mcrz_bound, mcrz_widths, rotation_count
from stokesc.ir.gates import EVOLVE, PREPARE, READ_OUT, Block
from stokesc.models.base import Flow
from stokesc.passes.gates.decompose_mcrz import DecomposeMcrz
from stokesc.passes.synthesis.mcrz_recipes import recipe_cx
from stokesc.readout.manifest import Manifest

_PARTS = {PREPARE: "preparation", EVOLVE: "evolution", READ_OUT: "readout"}


def headline(build: Build) -> Headline:
    circuit = build.circuit
    forecast = build.planned.forecast()
    return Headline(
        method=build.planned.method,
        qubits=circuit.layout.qubits,
        cx=build.cx,
        rotations=rotation_count(circuit),
        depth=depth(circuit),
        predicted_error=forecast.error,
        success_probability=forecast.kept,
        shots=forecast.shots,
    )


def report_of(
    flow: Flow, build: Build, manifest: Manifest, warnings: list[str], target: Target | None
) -> Report:
    summary = build.summary
    circuit = build.circuit
    parts = {
        part.name: cx_count(circuit, [part]) for part in circuit.body if isinstance(part, Block)
    }
    facts = summary.facts()
    if manifest.device:
        facts += [Fact("note", note) for note in manifest.band_advice()]
    return Report(
        version=flow.format_version,
        headline=headline(build),
        tolerance=manifest.plan.tolerance,
        problem=manifest.problem.model_dump(exclude={"overridden"}),
        plan=manifest.plan.model_dump() | summary.details(),
        choice=build.choice,
        cx_parts={title: parts.get(name, 0) for name, title in _PARTS.items()},
        cx_by_job=summary.cx_by_job(circuit),
        paper=summary.paper_baseline(),
        passes=[
            PassRow(r.name, r.summary, r.cx_before, r.cx_after, r.seconds) for r in build.records
        ],
        mcrz=_mcrz_table(build),
        warnings=warnings,
        inputs=flow.inputs.notes,
        accuracy=summary.accuracy(),
        target=target,
        wording=Wording(
            flow.description(), flow.equations, summary.notation, summary.worst_case, facts
        ),
    )


def _mcrz_table(build: Build) -> list[McrzRow]:
    records = build.records
    index = next(i for i, record in enumerate(records) if isinstance(record.step, DecomposeMcrz))
    recipes = records[index].as_gates.recipes
    rows = []
    for width, gates in sorted(mcrz_widths(records[index - 1].as_gates).items()):
        each = recipe_cx(recipes[width]) if width in recipes else mcrz_bound(width)
        rows.append(McrzRow(width, gates, each, mcrz_bound(width)))
    return rows
