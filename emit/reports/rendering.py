"""This module renders reports from jinja2 templates, for the terminal, in Markdown and in HTML."""

import base64
from collections.abc import Mapping, Sequence
from functools import cache
from itertools import islice, pairwise
from typing import Any, NamedTuple

from jinja2 import Environment, PackageLoader, StrictUndefined

from stokesc.emit.report import Report
from stokesc.emit.reports import charts
from stokesc.emit.reports.excerpts import excerpt
from stokesc.emit.reports.facts import (
    count,
    duration,
    estimated,
    facts,
    logical_text,
    percent,
    planned_text,
    whole_run_text,
)
from stokesc.emit.reports.inputs import input_facts
from stokesc.emit.reports.meanings import MEANINGS
from stokesc.emit.reports.step_drawing import step_drawing
from stokesc.ir.checks import IR
from stokesc.ir.circuit.counts import depth
from stokesc.ir.circuit.logical import LogicalCount
from stokesc.ir.gates import Circuit
from stokesc.ir.printer import formula, lines
from stokesc.ir.terms.hamiltonian import Terms

_LISTED_LINES = 250
_LINE_WIDTH = 400


class Snapshot(NamedTuple):
    """A snapshot holds the IR after a pass, and its plain lowering to gates."""

    name: str
    ir: IR
    gates: Circuit


class Picture(NamedTuple):
    """A picture is a PNG image with its size in pixels."""

    png: bytes
    width: int
    height: int

    @property
    def address(self) -> str:
        """Return a data URL, which embeds the picture in a page."""
        return f"data:image/png;base64,{base64.b64encode(self.png).decode()}"


def _markdown_text(text: object) -> str:
    """Escape users' text, so that nothing is left that Markdown or HTML would act on."""
    special = "\\`*_[]<>|&!#~$"
    return "".join(f"&#{ord(c)};" if c in special else c for c in " ".join(str(text).split()))


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("stokesc.emit.templates", "."),
        autoescape=lambda name: name is not None and ".html" in name,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "count": count,
        "duration": duration,
        "estimated": estimated,
        "logical": lambda counts: logical_text(
            LogicalCount(*map(counts.get, LogicalCount._fields))
        ),
        "percent": percent,
        "planned": planned_text,
        "whole_run": whole_run_text,
        "small": "{:.2e}".format,
        "text": _markdown_text,
    }
    return environment


def _render(template: str, values: object, **more: Any) -> str:
    return _environment().get_template(template).render(r=values, **more).rstrip()


def summary(report: Report) -> str:
    """Return the report as text for the terminal."""
    return _render("summary.txt.j2", report, facts=facts(report))


def markdown(report: Report) -> str:
    """Return the report as Markdown."""
    return _render("report.md.j2", report, facts=facts(report)) + "\n"


def estimate_table(estimate: Mapping[str, Any]) -> str:
    """Return the result of `estimate` as a table for the terminal."""
    return _render("estimate.txt.j2", estimate)


def page(
    report: Report, terms: IR, stages: Sequence[Snapshot], pictures: Mapping[str, Picture | None]
) -> str:
    """Return the report as one HTML page. `terms` is the IR before any pass."""
    budget = report.accuracy.sources if report.accuracy else {}
    jobs = [report.cx_by_job or report.cx_parts, *filter(None, [report.t_cost_by_job])]
    levels = [terms, *(stage.ir for stage in stages)]
    grouped = next((ir for ir in reversed(levels) if isinstance(ir, Terms)), None)
    depths = [depth(stage.gates) for stage in stages]
    return _render(
        "report.html.j2",
        report,
        facts=facts(report),
        pictures=pictures,
        meanings=MEANINGS | {"plan": report.wording.plan_meaning},
        inputs=input_facts(report.problem),
        budget=budget,
        jobs=jobs,
        job_bars=[charts.linear_bars(list(by_job.values())) for by_job in jobs],
        parts=_terms_by_part(terms),
        groups=[[formula(term) for term in group] for group in grouped.groups] if grouped else [],
        graph=grouped and charts.commutation_graph(grouped),
        depths=depths,
        cost_bars=charts.log_bars([row.cost_after for row in report.passes]),
        depth_bars=charts.log_bars(depths),
        budget_bars=charts.linear_bars(
            [*budget.values(), report.headline.predicted_error, report.tolerance]
        ),
        listings=[_listing(ir) for ir in levels],
        excerpts=[excerpt(before, after) for before, after in pairwise(levels)],
        step=step_drawing(stages[-1].gates),
        diagram=charts.block_diagram(stages[-1].gates),
    )


def _terms_by_part(ir: IR) -> dict[str, list[str]]:
    """Return the formulas of each part's terms. An IR that has no terms gives its own lines."""
    if not isinstance(ir, Terms):
        title, *others = lines(ir)
        return {title: [line.strip() for line in others]}
    parts: dict[str, list[str]] = {}
    for term in reversed(ir.terms):
        parts.setdefault(term.part, []).append(formula(term))
    return parts


def _listing(ir: IR) -> str:
    head = list(islice(lines(ir), _LISTED_LINES + 1))
    if len(head) > _LISTED_LINES:
        head[-1] = "… (--print-after gives all of it)"
    return "\n".join(
        line if len(line) <= _LINE_WIDTH else line[:_LINE_WIDTH] + "…" for line in head
    )
