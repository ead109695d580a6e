"""Reports from jinja2 templates: a summary for the terminal, Markdown, and one HTML page."""

from collections.abc import Mapping, Sequence
from functools import cache
from itertools import islice
from typing import Any, NamedTuple

from jinja2 import Environment, PackageLoader, StrictUndefined

from stokesc.emit import charts
from stokesc.ir.checks import IR
from stokesc.ir.counts import depth
from stokesc.ir.gates import Circuit
from stokesc.ir.printer import formula, lines
from stokesc.ir.terms import Hamiltonian

_LISTED_LINES = 250
_LINE_WIDTH = 400
_ROUNDING = 1e-12


class Stage(NamedTuple):
    """The IR after a pass, and its plain lowering to gates."""

    name: str
    ir: IR
    gates: Circuit


def count(value: float | None) -> str:
    if value is None:
        return "-"
    return f"{round(value):,}" if value < 1e13 else f"{min(value, 1e308):.2e}"


def _percent(share: float) -> str:
    if share < _ROUNDING:
        return "0%"
    return f"{share:.1%}" if 0.01 <= share < 100 else f"{100 * share:.2g}%"


def _markdown_text(text: object) -> str:
    """Users' text, with nothing left that Markdown or HTML would act on."""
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
        "percent": _percent,
        "small": "{:.2e}".format,
        "text": _markdown_text,
    }
    return environment


def _render(template: str, values: Mapping[str, Any], **more: Any) -> str:
    return _environment().get_template(template).render(r=values, **more).rstrip()


def summary(report: Mapping[str, Any]) -> str:
    return _render("summary.txt.j2", report)


def markdown(report: Mapping[str, Any]) -> str:
    return _render("report.md.j2", report) + "\n"


def estimate_table(estimate: Mapping[str, Any]) -> str:
    return _render("estimate.txt.j2", estimate)


def page(report: Mapping[str, Any], terms: Hamiltonian, stages: Sequence[Stage]) -> str:
    """`terms` is the Hamiltonian before any pass."""
    grouped = [terms, *(stage.ir for stage in stages if isinstance(stage.ir, Hamiltonian))][-1]
    listings = [_listing(ir) for ir in (terms, *(stage.ir for stage in stages))]
    depths = [depth(stage.gates) for stage in stages]
    parts: dict[str, list[str]] = {}
    for term in reversed(terms.terms):
        parts.setdefault(term.part, []).append(formula(term))
    return _render(
        "report.html.j2",
        report,
        parts=parts,
        groups=[[formula(term) for term in group] for group in grouped.groups],
        graph=charts.commutation_graph(grouped),
        depths=depths,
        cx_bars=charts.log_bars([row["cx_after"] for row in report["passes"]]),
        depth_bars=charts.log_bars(depths),
        budget_bars=charts.linear_bars(
            [
                *report.get("error_budget", {}).values(),
                report["predicted_error"],
                report["tolerance"],
            ]
        ),
        listings=listings,
        diagram=charts.block_diagram(stages[-1].gates),
    )


def _listing(ir: IR) -> str:
    head = [
        line[:_LINE_WIDTH] + "…" * (len(line) > _LINE_WIDTH)
        for line in islice(lines(ir), _LISTED_LINES + 1)
    ]
    more = ["… (--print-after gives all of it)"] * (len(head) > _LISTED_LINES)
    return "\n".join(head[:_LISTED_LINES] + more)
