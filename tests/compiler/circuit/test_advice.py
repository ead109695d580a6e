"""Each warning names the true cause, and goes away when its fix is applied."""

import re

import numpy as np
import pytest

import stokesc
from stokesc.models.relaxed.remedies import gap_warnings

BOX = {"length": 2 * np.pi, "nx": 3}
SWIRL = BOX | {"eps": 1e-3, "time": 0.2, "velocity": ["2*sin(x)*cos(2*y)", "-cos(x)*sin(2*y)"]}
SIGNED = BOX | {"decay": 0, "force": ["cos(x)+sin(y)", 0]}
POINT = {"nx": 3, "decay": 0, "velocity": ["sin(2*pi*y/L)", 0]}


def before_planning(flow):
    return [one for one in stokesc.Problem(**flow).flow.warnings() if "model gap" not in one]


def gap_warning(flow):
    return "".join(gap_warnings(stokesc.Problem(**flow).flow.spectrum))


def warnings_of(flow, **options):
    """With one formula, as the search among them takes most of the time."""
    return stokesc.compile(stokesc.Problem(**flow), method="fourier", order=2, **options).warnings


def warning_on(words, flow, **options):
    found = warnings_of(flow, **options)
    return next((warning for warning in found if words in warning), None)


def factor_on(flag, text):
    return float(re.search(rf"--{flag} ([\d.,e+]+)-fold", text)[1].replace(",", ""))


@pytest.mark.parametrize(
    ("flow", "words", "fix"),
    [
        (
            BOX | {"time": 5, "force": ["sin(y)", 0]},
            "0.67% at the end; set decay",
            {"decay": 0},
        ),
        (BOX | {"force": ["sin(y)", 0]}, "or decay = 1", {"decay": 1}),
        (SWIRL, "set pressure = 0", {"pressure": 0}),
        (SIGNED | {"pressure": "sin(x)"}, "usual sign", {"pressure": "-sin(x)"}),
        (SIGNED | {"pressure": "sin(x) + 3"}, "negate", {"pressure": "-sin(x) - 3"}),
        (SIGNED | {"pressure": "cos(y)"}, "leave pressure out", {"pressure": None}),
        (
            POINT | {"force": ["(x == L/2)*(y == L/2)", 0]},
            "is zero on every one of its grid points",
            {"force": ["(abs(x - L/2) < 1)*(y == L/2)", 0]},
        ),
        (POINT | {"force": ["sin(8*pi*y/L)", 0]}, "zero on every", {"nx": 4, "length": 8}),
    ],
)
def test_a_warning_on_the_data_and_its_fix(flow, words, fix):
    (warning,) = before_planning(flow)
    assert words in warning
    assert before_planning(flow | fix) == []


def test_the_only_field_missing_the_grid_is_named():
    with pytest.raises(stokesc.InputError, match=r"force\[0\] = .* zero on every"):
        before_planning({"nx": 3, "force": ["sin(8*pi*y/L)", 0]})


def test_a_swirl_with_no_pressure_is_cheap_and_quiet():
    result = stokesc.compile(stokesc.Problem(**SWIRL | {"nx": 4}, pressure=0))
    assert (result.report["cx"] < 100, result.warnings) == (True, [])


def test_a_large_model_gap_closes_with_the_advised_eps():
    flow = SIGNED | {"eps": 0.5}
    warning = gap_warning(flow)
    assert re.search(r"model gap is \d\d% in the", warning)
    assert not gap_warning(flow | {"eps": 0.5 / factor_on("eps", warning)})


def test_a_gap_from_the_grid_asks_for_more_cells():
    flow = BOX | {"velocity": ["sin(3*y)", 0]}
    assert gap_warning(flow).endswith("raise --nx by 3 with --length kept as it is")
    assert not gap_warning(flow | {"nx": 6})


def test_no_incompressible_flow_is_a_gap_of_100_percent():
    result = stokesc.compile(stokesc.Problem(**BOX, eps=1, velocity=["sin(x)", 0]), tol=0.1)
    assert result.report["model_error"] == pytest.approx({"velocity": 1, "pressure": 1})
    assert "the incompressible flow is zero" in result.warnings[0]


def test_a_long_time_without_pressure_is_not_blamed_on_eps():
    flow = BOX | {"nx": 5, "eps": 1e-4, "time": 100, "decay": 0, "force": ["sin(4*y)", 0]}
    warnings = warnings_of(flow)
    assert len(warnings) == 3
    for warning, words in zip(warnings, ("are kept", "in a day", "CNOTs"), strict=True):
        assert words in warning
        assert "viscosity" in warning
        assert "eps" not in warning
        assert not warning_on(words, flow | {"time": 100 / factor_on("time", warning)})


def test_a_stiff_problem_points_to_the_incompressible_model():
    flow = BOX | {"time": 30, "decay": 0, "force": ["sin(2*y)", 0]}
    assert "--model incompressible" in warning_on("are kept", flow)
    result = stokesc.compile(stokesc.Problem(**flow, model="incompressible"))
    assert (result.warnings, result.report["cx"] < 100) == ([], True)


def test_few_kept_shots_rise_with_the_advised_eps():
    flow = BOX | {"velocity": ["sin(x) + 0.01*sin(y)", 0]}
    warning = warning_on("are kept", flow)
    assert "the pressure to relax" in warning
    assert not warning_on("are kept", flow | {"eps": 0.1 * factor_on("eps", warning)})


@pytest.mark.parametrize(("eps", "tol"), [(1, 1e-4), (1, 3e-4), (0.3, 2e-4)])
def test_more_shots_than_a_day_holds(eps, tol):
    flow = SIGNED | {"eps": eps}
    looser = float(warning_on("in a day", flow, tol=tol).rpartition("raise --tol to ")[2])
    assert not warning_on("in a day", flow, tol=looser)


def test_with_no_option_the_tolerance_is_met_or_the_problem_is_refused():
    bump = "exp(-((x-pi{:+})^2+(y-pi)^2)/0.5)"
    force = [f"{bump.format(-0.8)} - {bump.format(0.8)}", 0]
    flow = BOX | {"nx": 4, "eps": 1e-2, "time": 1, "decay": 0, "force": force}
    try:
        result = stokesc.compile(stokesc.Problem(**flow))
    except stokesc.InputError as refusal:
        mended = flow | {"eps": 1e-2 * factor_on("eps", str(refusal))}
        result = stokesc.compile(stokesc.Problem(**mended), method="fourier")
    assert result.report["predicted_error"] <= 0.01


def test_a_missed_tolerance_names_the_flags_to_drop():
    assert stokesc.compile(nq=1, steps=1, tol=1e-5).warnings[0].endswith("drop --nq and --steps")


def test_a_count_of_cells_in_place_of_nx():
    with pytest.raises(stokesc.InputError, match="log2 of the cells a side, so write nx = 6 for"):
        stokesc.Problem(nx=64)
