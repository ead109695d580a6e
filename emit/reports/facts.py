"""This module writes the lines that every report starts with, and formats their numbers."""

from collections.abc import Mapping
from typing import Any

from stokesc.emit.report import Accuracy, Fact, Report, Target
from stokesc.ir.circuit.logical import T_A_ROTATION, T_A_TOFFOLI, LogicalCount
from stokesc.ir.words import counted

_ROUNDING = 1e-12
_PART_NAMES = {"readout": "read-out"}


def count(value: float | None) -> str:
    """Format a count with separators, or with an exponent from 10¹¹. None is a dash."""
    if value is None:
        return "-"
    return f"{round(value):,}" if value < 1e11 else f"{min(value, 1e308):.2e}"


def estimated(value: float | None) -> str:
    """Format shots and what follows from them, whose later digits mean nothing."""
    return count(value) if value is None or value < 1e6 else f"{min(value, 1e308):.2e}"


def percent(share: float) -> str:
    """Format a share as a percentage with about two significant digits."""
    if share < _ROUNDING:
        return "0%"
    return f"{share:.1%}" if 0.01 <= share < 100 else f"{100 * share:.2g}%"


def duration(seconds: float | None) -> str:
    """Format a time in seconds, minutes, hours, days or years. None is a dash."""
    if seconds is None:
        return "-"
    for unit, size in (("years", 31_557_600), ("days", 86_400), ("h", 3600), ("min", 60)):
        if seconds >= 2 * size:
            return f"{seconds / size:.3g} {unit}"
    return f"{seconds:.3g} s"


def facts(report: Report) -> list[Fact]:
    """Return the labelled lines of a report's summary."""
    top = report.headline
    each = "" if report.totals.unit == "shot" else f" a {report.totals.unit}"
    size = f"{top.qubits} qubits, {count(top.cx)} CNOTs, {count(top.rotations)} rotations"
    found = [
        Fact("problem", report.wording.problem),
        *(Fact("read", " ".join(line.split())) for line in report.inputs),
        Fact("method", f"{top.method}, {report.choice}"),
        *report.wording.plan,
        Fact("circuit", f"{size}, depth {'at most ' if each else ''}{count(top.depth)}"),
        Fact("T cost", logical_text(top.logical)),
    ]
    if report.minimized != "CNOTs":
        found.append(Fact("whole run", whole_run_text(top.as_dict())))
        found.append(Fact("planned machines", planned_text(top.as_dict())))
    if report.t_cost_by_job and report.minimized != "CNOTs":
        found.append(Fact(f"T cost{each or ' by job'}", _by_part(report.t_cost_by_job)))
    if report.accuracy:
        found.append(
            Fact(
                f"CNOTs{each}",
                _by_part(report.cx_by_job or report.cx_parts),
            )
        )
    if paper := report.paper:
        printed = f"as printed (nq = {paper.nq}, {counted(paper.steps, 'step')}, 16j - 40 an MCRZ)"
        found.append(
            Fact("paper's circuit", f"{count(paper.cx)} CNOTs for its evolution {printed}")
        )
    if report.accuracy:
        found += _accuracy(report, report.accuracy)
    else:
        error = f"{top.predicted_error:.2e} in the operator norm, tolerance {report.tolerance:g}"
        found.append(Fact("predicted error", error))
    if report.changed_by:
        found = _without_predictions(found, report)
    return [*found, _target(report.target)] if report.target else found


def _without_predictions(found: list[Fact], report: Report) -> list[Fact]:
    text = (
        f"no longer predicted, as {' and '.join(report.changed_by)} changed the terms; "
        f"{report.headline.predicted_error:.2e} was planned"
    )
    kept = (fact for fact in found if fact.label not in ("error alone", "other data"))
    return [fact._replace(text=text) if fact.label == "predicted error" else fact for fact in kept]


def _by_part(counts: Mapping[str, int]) -> str:
    return ", ".join(f"{_PART_NAMES.get(name, name)} {count(n)}" for name, n in counts.items())


def kept_text(kept: float, flow_share: float | None) -> str:
    """Describe the share of the shots that post-selection keeps."""
    if flow_share is None or flow_share > 0.999 * kept:
        return f"{percent(kept)} of the shots"
    return (
        f"{percent(kept)} of the shots; the flow's own share is {percent(flow_share)}, "
        "and the rest gives the signs"
    )


def whole_run_text(figures: Mapping[str, Any]) -> str:
    """Describe the cost of all shots, from the keys of a report or of a row of `estimate`."""
    share = figures["clifford_volume"] / max(figures["active_volume"], 1)
    return (
        f"{estimated(figures['t_total'])} T gates in all, with {figures['t_a_rotation']} for each "
        f"rotation at the error budget {figures['run_budget']:g}; "
        f"{estimated(figures['gates_total'])} gates of all kinds; an active volume of "
        f"{estimated(figures['active_volume'])} blocks, {share:.0%} of it Clifford gates"
    )


def planned_text(figures: Mapping[str, Any]) -> str:
    """Say whether a run fits each announced machine, from the keys of a report or of `estimate`."""
    verdicts = ("does not fit", "fits by its T gates, but not with its CNOTs", "fits")
    return "; ".join(
        f"IBM's {machine['name']} ({machine['qubits']:,} qubits, {machine['operations']:.0e} "
        f"operations): the whole run {verdicts[machine['fits'] + machine['fits_with_cnots']]}"
        for machine in figures["planned_machines"]
    )


def logical_text(logical: LogicalCount) -> str:
    """Write a T cost as the sum of its T gates, Toffoli gates and rotations."""
    return (
        f"{count(logical.t_cost)} = {counted(logical.t, 'T gate')} + {T_A_TOFFOLI} x "
        f"{counted(logical.toffolis, 'Toffoli')} + {T_A_ROTATION} x "
        f"{counted(logical.rotations, 'other rotation')}"
    )


def _accuracy(report: Report, accuracy: Accuracy) -> list[Fact]:
    top = report.headline
    tolerance = f"{report.tolerance:g}"
    errors = ", ".join(
        f"{name} {error:.2e}"
        for name, error in accuracy.predicted_errors.items()
        if error is not None
    )
    budget = (f"{name.replace('_', ' ')} {error:.2e}" for name, error in accuracy.sources.items())
    found = [
        Fact("predicted error", f"{top.predicted_error:.2e} ({errors}), tolerance {tolerance}"),
        Fact("error alone", ", ".join(budget)),
    ]
    if (worst := accuracy.worst_case_error) is not None:
        found.append(
            Fact("other data", f"an error of up to {worst:.2e} {report.wording.worst_case}")
        )
    if accuracy.model_error:
        gaps = ", ".join(f"{name} {percent(gap)}" for name, gap in accuracy.model_error.items())
        cause = "eps and the grid cause it, and --model incompressible has no eps"
        found.append(Fact("model gap", f"{gaps} from Stokes flow; {cause}"))
    notes = [Fact("note", note) for note in accuracy.notes]
    return [*found, *report.totals.facts, *notes]


def _target(target: Target) -> Fact:
    gates = f"{count(target.two_qubit_gates)} two-qubit gates"
    text = f"{target.name}: {gates}, depth {count(target.depth)}"
    if target.duration_seconds is not None and target.estimated_fidelity is not None:
        fidelity = percent(target.estimated_fidelity)
        text += f", {target.duration_seconds * 1e6:.3g} us, estimated fidelity {fidelity}"
    return Fact("target", text)
