import json
import os
import re
import shutil
import subprocess
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest
from qiskit import qasm3
from walled_flows import CAVITY

import stokesc
from stokesc.emit.reports.excerpts import excerpt
from stokesc.emit.reports.step_drawing import step_drawing

HOSTILE = "<img src=x onerror=alert(1)> & `q`.npy"


@pytest.fixture
def hostile(tmp_path):
    """A file name and a formula that would do harm if they were not kept as text."""
    np.save(tmp_path / HOSTILE, np.sin(np.arange(8) * np.pi / 4))
    problem = stokesc.Problem(
        d=1, nx=3, velocity=tmp_path / HOSTILE, force="(x<L/2)*\n(x>1)", pressure="x<e"
    )
    return stokesc.compile(problem, tol=0.3)


def test_users_text_stays_text(hostile, tmp_path):
    hostile.save_report(tmp_path / "r.html")
    hostile.save_report(tmp_path / "r.md")
    page = (tmp_path / "r.html").read_text()
    assert "<img" not in page
    assert "&lt;img src=x" in page
    assert "x<e" not in page + (tmp_path / "r.md").read_text()
    assert not re.search(r"<(script|link)|https?:|url\(", page)
    assert qasm3.loads(hostile.qasm()).num_qubits == hostile.report["qubits"]


def test_the_json_report_has_the_fixed_keys(vortex, tmp_path):
    vortex.save_report(tmp_path / "r.json")
    report = json.loads((tmp_path / "r.json").read_text())
    assert {
        "method",
        "qubits",
        "cx",
        "depth",
        "predicted_error",
        "success_probability",
        "mcrz",
    } <= set(report)
    passes = {row["name"]: row for row in report["passes"]}
    assert {"group-commuting", "cancel-ladders", "decompose-mcrz"} <= set(passes)
    assert passes["cancel-ladders"]["cx_after"] < passes["cancel-ladders"]["cx_before"]
    assert [row["cx_before"] for row in report["passes"][1:]] == [
        row["cx_after"] for row in report["passes"][:-1]
    ]


@pytest.mark.parametrize(("width", "has_walls"), [(360, False), (1200, False), (1200, True)])
def test_the_page_fits_its_window_in_chromium(sample_on_boston, tmp_path, width, has_walls):
    if not (browser := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("Chromium is not installed")
    result = (
        stokesc.compile(stokesc.Problem(**CAVITY | {"nx": 3})) if has_walls else sample_on_boston
    )
    result.save_report(tmp_path / "r.html")
    # A frame gives the page an exact width, which a headless window does not.
    probe = """const d = this.contentDocument; document.title = JSON.stringify({
        overflow: d.documentElement.scrollWidth - d.documentElement.clientWidth,
        sections: d.querySelectorAll('h2').length,
        nodes: d.querySelectorAll('.graph text').length,
        pictures: d.querySelectorAll('.picture').length,
        scrolls: [...d.querySelectorAll('.scroll:not(.gates)')].some(
            s => s.scrollWidth > s.clientWidth),
        drawn: [...d.querySelectorAll(':not(svg) > svg')].every(
            s => s.getBoundingClientRect().height > 100)})"""
    Path(tmp_path / "frame.html").write_text(
        f'<iframe src="r.html" width="{width}" onload="{probe}"></iframe>'
    )
    flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
    flags += " --disable-component-update --disable-sync --allow-file-access-from-files --dump-dom"
    flags += " --no-sandbox" * (hasattr(os, "geteuid") and os.geteuid() == 0)
    offline = "--host-resolver-rules=MAP * ~NOTFOUND"
    command = [
        browser,
        *flags.split(),
        offline,
        f"--user-data-dir={tmp_path / 'profile'}",
        (tmp_path / "frame.html").as_uri(),
    ]
    dom = subprocess.run(command, capture_output=True, text=True, timeout=120, check=True).stdout
    seen = json.loads(re.search(r"<title>(.*)</title>", dom)[1])
    own = (
        {"sections": 11, "nodes": 0, "pictures": 2}
        if has_walls
        else {"sections": 11, "nodes": 9, "pictures": 1}
    )
    assert seen == {"overflow": 0, "scrolls": width < 800, "drawn": True} | own


def test_estimates_have_three_digits_and_counts_agree_with_their_nouns(vortex):
    text = str(vortex)
    assert re.search(r"4\.\d\de\+06 shots bring", text)
    assert not re.search(r"\d(,\d{3}){3}|\(s\)|\b1 (gates|parities|terms|steps|pairs)", text)


@pytest.mark.parametrize(
    ("flow", "options"),
    [
        (None, {}),
        (CAVITY | {"nx": 2}, {}),
        ({"nx": 3, "time": "steady", "force": ["sin(2*pi*y)", 0]}, {}),
        ({"nx": 2, "time": "steady", "force": [1, 0], "solid": "x + y < 0.6"}, {"measure": "mean"}),
    ],
)
def test_the_flows_own_share_is_predicted_and_decoded(flow, options):
    result = stokesc.compile(flow and stokesc.Problem(**flow), **options)
    found = stokesc.simulate(result)
    assert found.flow_share == pytest.approx(result.report["flow_share"], rel=1e-3)
    assert 0 < found.flow_share < 0.9 * found.kept
    assert "the flow's own share is" in str(result)
    assert "the flow's own share is" in str(found)


def page_of(result, tmp_path):
    result.save_report(tmp_path / "r.html")
    return (tmp_path / "r.html").read_text()


def test_a_walks_page_names_each_side_and_says_nothing_of_eta(tmp_path):
    sides = {"x-": {"velocity": [1, 0]}, "x+": {"pressure": 1 / 3}, "y-": "wall", "y+": "slip"}
    page = page_of(stokesc.compile(stokesc.Problem(nx=1, time="steady", boundary=sides)), tmp_path)
    assert re.findall(r"<dt>side (..)</dt><dd><code>(.*?)<", page) == [
        ("x-", "the fluid crosses it at (1, 0)"),
        ("x+", "open, at the pressure 0.333333"),
        ("y-", "a wall at rest"),
        ("y+", "slip"),
    ]
    assert not re.search(r"\bnq\b|Commuting groups", re.sub(r'"data:[^"]*"', "", page))


@pytest.mark.parametrize("name", ["vortex", "stokes_vortex"])
def test_the_drawn_step_has_the_cnots_of_its_block(name, request):
    drawing = step_drawing(request.getfixturevalue(name)._build.circuit)
    assert not drawing.is_cut
    # An Rz with j − 1 controls is emitted as a Gray code.
    cnots = [2 ** len(s.controls) if s.label else 1 for s in drawing.symbols if s.controls]
    assert sum(cnots) == drawing.cnots > 0
    taken = [
        (symbol.column, row)
        for symbol in drawing.symbols
        for rows in [[*symbol.controls, symbol.target]]
        for row in range(min(rows), max(rows) + 1)
    ]
    assert len(taken) == len(set(taken))


def test_each_pass_shows_lines_of_its_own_ir_that_differ(vortex, tmp_path):
    records = vortex._build.records
    # The vortex has too few waves for these.
    idle = ["split-gradient", "fold-signs"]
    for earlier, record in pairwise(records):
        change = excerpt(earlier.result, record.result)
        assert (change is None) == (record.name in idle)
        if change is None:
            continue
        assert change.before != change.after, record.name
        if record.name != "decompose-mcrz":
            listing = vortex.ir_after(record.name)
            assert all(line.text.split("…")[0].strip() in listing for line in change.after)
    assert page_of(vortex, tmp_path).count('class="split excerpt"') == len(records) - len(idle)
    assert excerpt(records[-1].result, records[-1].result) is None


@pytest.mark.parametrize(
    ("flow", "options"),
    [
        (None, {"method": "paper", "nq": 2}),
        (None, {"method": "paper", "nq": 2, "evolution_only": True}),
        (None, {"method": "ladder", "nq": 2, "steps": 2, "order": 4, "evolution_only": True}),
        ({"force": ["sin(2*pi*y)", 0]}, {}),
        ({"force": [1, 0], "solid": "x + y < 0.6"}, {"measure": "mean", "amplify": True}),
    ],
)
def test_every_method_has_its_step_drawn(flow, options, tmp_path):
    problem = stokesc.Problem(nx=2, time="steady", **flow) if flow else stokesc.Problem.vortex(nx=1)
    page = page_of(stokesc.compile(problem, **options), tmp_path)
    assert "One step, gate by gate" in page
    assert 'class="split excerpt"' in page


def test_idle_passes_share_a_line_and_the_main_ones_are_marked(vortex):
    text = str(vortex)
    idle = [row["name"] for row in vortex.report["passes"] if row["is_idle"]]
    assert f"nothing to do: {', '.join(idle)}" in text and "split-gradient" in idle
    assert text.count("split-gradient") == 1
    for name in ("group-commuting", "cancel-ladders", "decompose-mcrz"):
        assert f"\n{name} *" in text


def test_a_renamed_pass_answers_to_both_names_and_keeps_its_key():
    problem = stokesc.Problem(nx=2, time="steady", force=[1, 0], solid="(x < 0.3)*(y < 0.3)")
    result = stokesc.compile(problem, measure="mean", phase_estimation=True, tol=0.1)
    names = [row["name"] for row in result.report["passes"]]
    for released, title in (
        ("look-up-signs", "phase-oracle"),
        ("measure-undoing", "measure-uncompute"),
    ):
        assert released in names and title in str(result) and released not in str(result)
        assert result.ir_after(released) == result.ir_after(title)
