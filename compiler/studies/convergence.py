"""This study repeats the paper's parameter study, and measures the order in nq of two profiles and
the rate in ε.
"""

from dataclasses import replace
from typing import Any

import numpy as np

from stokesc.ir.terms.eta import EtaGrid
from stokesc.methods.schrodinger.evolution_parameters import paper_defaults
from stokesc.methods.schrodinger.loading import load
from stokesc.methods.schrodinger.planner.prediction import exact_errors
from stokesc.methods.schrodinger.profiles import PAPER_WINDOW, sliced_profile
from stokesc.models.relaxed.reference import model_gap
from stokesc.options import EtaOptions
from stokesc.progress import progress
from stokesc.studies import flows
from stokesc.studies.result import Row, StudyResult, chart, column, slope

_BASELINE = {"nx": 4, "nq": 7, "dt": 0.04, "eps": 0.2}
_TIME = 0.12
# Each change, and whether the paper says that it lowers the error.
_CHANGES = (
    ("nq", 6, False),
    ("nq", 8, True),
    ("nx", 3, False),
    ("nx", 5, True),
    ("dt", 0.02, True),
    ("eps", 0.1, True),
)
_PROFILES = {"kink": None, "smooth": (1.0, 3.0)}
_RADIUS = 10.0


def run(quick: bool) -> StudyResult:
    """Change one parameter at a time, and fit the rates.

    `quick` starts only from the exact pressure.
    """
    starts = (True,) if quick else (True, False)
    changes = [row for exact in starts for row in _changes(exact)]
    profiles, rates = _profiles(), _eps_rates()
    sizes = [2**nq for nq in column(profiles, "nq")]
    kink = -slope(sizes[2:], column(profiles, "kink")[2:])
    smooth = max(-np.diff(np.log2(column(profiles, "smooth"))))
    rate = slope(column(rates, "eps")[-3:], column(rates, "velocity_error")[-3:])
    findings = []
    for start in dict.fromkeys(column(changes, "initial_pressure")):
        against = [
            r["change"]
            for r in changes
            if r["initial_pressure"] == start and r["as_the_paper_says"] is False
        ]
        verdict = f"except for {', '.join(against)}" if against else "every time"
        findings.append(
            f"With p(0) {start}, the error against the analytic velocity "
            f"moves as the paper says, {verdict}."
        )
    findings += [
        f"The kink converges with order {kink:.1f} in 2^nq on the slices read; the paper states 1.",
        f"The smooth profile has no fixed order: one more qubit gains up to 2^{smooth:.0f}, until "
        "the profile's own tail is reached.",
        f"The velocity's error falls as eps^{rate:.2f}, "
        "faster than the sqrt(eps) that the paper proves.",
    ]
    orders = [{"kink_in_nq": kink, "smooth_in_nq": float(smooth), "velocity_in_eps": rate}]
    about = (
        f"The paper's circuit from its baseline (nx 4, nq 7, dt 0.04, T = {_TIME}, eps 0.2). "
        f"{flows.EMULATION} The profiles are compared under exact evolution by blocks, at R = 10, "
        "and the rate in eps is classical, on a grid of 256 cells a side."
    )
    tables = {"changes": changes, "profiles": profiles, "eps": rates, "orders": orders}
    return StudyResult(
        about, tables, findings, {"changes": _bars(changes), "orders": _curves(profiles, rates)}
    )


def _changes(exact: bool) -> list[Row]:
    rows: list[Row] = []
    for key, value, lowers in progress([("nq", 7, None), *_CHANGES], "parameters"):
        given: dict[str, Any] = _BASELINE | {key: value}
        problem = flows.vortex(exact, nx=given["nx"], eps=given["eps"], time=_TIME)
        result = flows.run_circuit(problem, method="paper", nq=given["nq"], dt=given["dt"])
        error = flows.gaps(result.fields, flows.analytic_fields(problem)).velocity
        rows.append(
            {
                "initial_pressure": "exact" if exact else "div u/eps",
                "change": f"{key} {value}" if rows else "baseline",
                "against_analytic": error,
                "against_reference": flows.gaps(
                    result.fields, flows.reference_fields(problem)
                ).velocity,
                "as_the_paper_says": (error < rows[0]["against_analytic"]) == lowers
                if rows
                else None,
                "source": result.source,
            }
        )
    return rows


def _profiles() -> list[Row]:
    problem = flows.vortex()
    loading = load(flows.spectrum_of(problem), (0, 1), "auto", 1e-9)
    rows = []
    for nq in range(5, 13):
        plan = paper_defaults(problem.parameters, EtaOptions(nq=nq))
        row: Row = {"nq": nq}
        for name, smooth in _PROFILES.items():
            profile = sliced_profile(EtaGrid(nq, _RADIUS), *PAPER_WINDOW, smooth)
            row[name] = max(exact_errors(replace(plan, profile=profile), loading))
        rows.append(row)
    return rows


def _eps_rates() -> list[Row]:
    rows = []
    for eps in (0.1 / 2**i for i in range(8)):
        spectrum = flows.spectrum_of(flows.vortex(nx=8, length=16, eps=eps))
        errors = model_gap(spectrum)
        rows.append(
            {"eps": eps, "velocity_error": errors.velocity, "pressure_error": errors.pressure}
        )
    return rows


def _bars(changes: list[Row]) -> Any:
    starts = list(dict.fromkeys(column(changes, "initial_pressure")))
    figure, axes = chart(len(starts))
    for axis, start in zip(axes, starts, strict=True):
        rows = [row for row in changes if row["initial_pressure"] == start]
        colours = [{None: "0.5", True: "C0", False: "C3"}[row["as_the_paper_says"]] for row in rows]
        axis.bar(column(rows, "change"), column(rows, "against_analytic"), color=colours)
        axis.axhline(rows[0]["against_analytic"], color="0.3", linestyle="--")
        axis.set(
            title=f"p(0) {start}; red goes against the paper",
            ylabel="velocity error against the analytic flow",
        )
    return figure


def _curves(profiles: list[Row], rates: list[Row]) -> Any:
    figure, (left, right) = chart(2)
    for name in _PROFILES:
        left.semilogy(column(profiles, "nq"), column(profiles, name), "o-", label=name)
    left.set(xlabel="nq", ylabel="error under exact evolution", title="The profile")
    eps = np.array(column(rates, "eps"))
    for name in ("velocity", "pressure"):
        right.loglog(eps, column(rates, f"{name}_error"), "o-", label=name)
    right.loglog(eps, eps, "k:", label="slope 1")
    right.set(
        xlabel="ε",
        ylabel="reference against incompressible flow",
        title="Artificial compressibility",
    )
    left.legend()
    right.legend()
    return figure
