"""This module gathers the figures of a compilation."""

from stokesc.circuit.building import Build
from stokesc.emit.report import Fact, McrzRow, PassRow, Report, Target, Wording
from stokesc.emit.reports.facts import estimated
from stokesc.ir.circuit.counts import cx_count, mcrz_bound, mcrz_widths
from stokesc.ir.circuit.logical import logical_count
from stokesc.ir.gates import EVOLVE, PREPARE, READ_OUT, Block
from stokesc.models.base import Flow
from stokesc.options import PASS_TITLES
from stokesc.passes.gates.decompose_mcrz import DecomposeMcrz
from stokesc.passes.pipeline import PassRecord
from stokesc.readout.manifest import Manifest

_PARTS = {PREPARE: "preparation", EVOLVE: "evolution", READ_OUT: "readout"}


def report_of(
    flow: Flow, build: Build, manifest: Manifest, warnings: list[str], target: Target | None
) -> Report:
    """Gather the report of a `build`.

    The `target` has the figures for a basis or a device, if one was asked for.
    """
    summary = build.summary
    circuit = build.one_call
    parts = {
        part.name: cx_count(circuit, [part]) for part in circuit.body if isinstance(part, Block)
    }
    jobs = summary.jobs(circuit)
    facts = summary.facts() + build.advice()
    top = build.headline
    totals = build.totals(top)
    tolerance = manifest.plan.tolerance
    if manifest.sampling_error is not None and (scatter := flow.sampling_error()):
        facts.append(Fact("sampling", scatter.text(tolerance)))
    operations, solver = flow.classical_cost(tolerance, build.options.measure)
    text = (
        f"{solver}: about {estimated(operations)} operations, beside this run's "
        f"{estimated(top.gates_total)} gates, which are far slower; no speed-up is claimed"
    )
    facts.append(Fact("classical", text))
    if manifest.device:
        facts += [Fact("note", note) for note in manifest.band_advice()]
    return Report(
        version=flow.format_version,
        headline=top,
        totals=totals,
        classical_operations=operations,
        sampling_error=manifest.sampling_error,
        tolerance=tolerance,
        problem=manifest.problem.model_dump(exclude={"overridden"}),
        plan=manifest.plan.model_dump() | summary.details(),
        choice=build.choice,
        cx_parts={title: parts.get(name, 0) for name, title in _PARTS.items()},
        cx_by_job={job: cx_count(circuit, gates) for job, gates in jobs.items()} if jobs else None,
        t_cost_by_job={job: logical_count(circuit, g).t_cost for job, g in jobs.items()}
        if jobs
        else None,
        minimized=build.objective.name,
        paper=summary.paper_baseline(),
        passes=list(map(_pass_row, build.records)),
        mcrz=_mcrz_table(build),
        warnings=warnings,
        inputs=flow.inputs.notes,
        accuracy=build.accuracy(),
        target=target,
        changed_by=list(build.changed_by),
        wording=Wording(
            problem=flow.description(),
            equations=flow.equations,
            terms=summary.notation,
            worst_case=summary.worst_case,
            plan_meaning=summary.plan_meaning,
            plan=facts,
        ),
    )


def _pass_row(record: PassRecord) -> PassRow:
    step, given, result, seconds, before, after = record
    summary = step.describe(given, result)
    counts = before.cx, after.cx, seconds, before.cost, after.cost
    is_idle = before.cost == after.cost and given == result
    return PassRow(step.name, summary, *counts, PASS_TITLES.get(step.name, step.name), is_idle)


def _mcrz_table(build: Build) -> list[McrzRow]:
    before, step = next(
        (record.before.gates, record.step)
        for record in build.records
        if isinstance(record.step, DecomposeMcrz)
    )
    widths = sorted(mcrz_widths(before).items())
    return [McrzRow(j, gates, step.cnots(j, before), mcrz_bound(j)) for j, gates in widths]
