"""This module holds the pictures of the HTML report."""

import math
from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from stokesc.emit.report import Curve, Report
from stokesc.emit.reports.rendering import Picture
from stokesc.errors import LimitError
from stokesc.models.base import Flow
from stokesc.results.plots import figure_bytes

_DPI, _COLUMNS = 110, 3


def flow_picture(flow: Flow) -> Picture | None:
    """Draw the classical solution, or return None if the flow is too large to solve."""
    try:
        return _picture(flow.solver.glimpse().figure("Classical solution"))
    except LimitError:
        return None


def curves_picture(curves: Sequence[Curve]) -> Picture | None:
    """Draw each polynomial beside its target function, or return None if there are none."""
    if not curves:
        return None
    columns = min(len(curves), _COLUMNS)
    rows = math.ceil(len(curves) / _COLUMNS)
    figure = Figure(figsize=(max(3.6 * columns, 5.5), 3.1 * rows), layout="constrained")
    for index, curve in enumerate(curves):
        axis = figure.add_subplot(rows, columns, index + 1)
        axis.plot(curve.x, curve.target, color="0.7", linewidth=4, label="target")
        axis.plot(curve.x, curve.polynomial, color="C0", linewidth=1.2, label="polynomial")
        if curve.marked is not None:
            at = np.interp(curve.marked, curve.x, curve.polynomial)
            axis.plot(curve.marked, at, "o", color="C0", markersize=4, label="in the band")
            axis.locator_params(nbins=5)
        else:
            axis.set_xscale("log")
        axis.set(title=curve.title, xlabel=curve.x_label)
        axis.legend(fontsize=8)
    return _picture(figure)


def trade_picture(report: Report, geometry_costs: Mapping[int, float]) -> Picture | None:
    """Draw a whole run's T gates against the number of qubits.

    `geometry_costs` has, for each number of qubits, the geometry's T cost over that in this
    circuit.
    """
    if not geometry_costs or not report.t_cost_by_job:
        return None
    top = report.headline
    share = report.t_cost_by_job["geometry"] / sum(report.t_cost_by_job.values())
    qubits, costs = np.transpose(sorted({**geometry_costs, top.qubits: 1.0}.items()))
    figure = Figure(figsize=(5.5, 3.1), layout="constrained")
    axis = figure.add_subplot(xlabel="logical qubits", ylabel="T gates in all")
    axis.loglog(qubits, float(top.t_total) * (1 - share + share * costs), "o-", label="estimates")
    axis.plot(top.qubits, float(top.t_total), "o", color="C1", label="this circuit")
    axis.xaxis.set(major_formatter="{x:g}", minor_formatter="")
    axis.set_xticks(qubits)
    axis.legend(fontsize=8)
    return _picture(figure)


def _picture(figure: Figure) -> Picture:
    width, height = (round(inches * _DPI) for inches in figure.get_size_inches())
    return Picture(figure_bytes(figure, Path("picture.png"), _DPI), width, height)
