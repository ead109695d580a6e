"""Emitted files of periodic flows, against a reference that shares no code with them."""

import re

import numpy as np
import oracle
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from stokes_oracle import Box, random_vector

import stokesc
from stokesc.emit.qasm import to_qasm
from stokesc.methods.walk.states import by_mode
from stokesc.passes.gates.finishing import finished
from stokesc.passes.walk.periodic.lower_fourier import LowerFourier

TAU = {"length": "2*pi"}


def compiled(tol=0.01, options=None, **flow):
    problem = stokesc.Problem(model="incompressible", **flow)
    return stokesc.compile(problem, tol=tol, **options or {})


def random_flow(seed, bits, highest, mean, steady=False):
    random, shape = np.random.default_rng(seed), 2 ** np.array(bits)
    side, viscosity = 10 ** random.uniform(-5, 3), 10 ** random.uniform(-6, 2)
    flow = {"nx": bits, "length": list(side * random.uniform(0.5, 2, len(bits)))}
    flow |= {"viscosity": viscosity, "time": "steady"}
    flow["force"] = 40 * viscosity / side**2 * random_vector(random, shape, highest, mean)
    if not steady:
        flow["time"] = side**2 / viscosity * 10 ** random.uniform(-3, -1)
        flow["decay"] = random.uniform(0, 2) / flow["time"]
        flow["velocity"] = random_vector(random, shape, highest, mean)
    return flow


def exact(flow):
    box = Box(2 ** np.array(flow["nx"]), flow["length"])
    given = {key: flow[key] for key in ("force", "velocity", "decay") if key in flow}
    return box.solve(flow["viscosity"], flow["time"], **given)


def errors(fields, flow):
    u, p = exact(flow)
    return [oracle.error(fields.u, u), oracle.error(fields.p, p)]


@pytest.mark.parametrize(
    ("bits", "highest", "mean", "steady", "tol"),
    [
        ([4, 4], 1, True, False, 1e-2),
        ([4, 3], 2, False, False, 1e-4),
        ([3, 4], 3, False, True, 1e-2),
        ([1, 3], None, True, False, 1e-2),
        ([6], None, True, False, 1e-3),
        ([2, 3, 2], 1, True, False, 1e-2),
        ([2, 2, 1], None, False, True, 1e-6),
    ],
)
def test_random_flows_in_odd_units(bits, highest, mean, steady, tol):
    flow = random_flow(sum(bits), bits, highest, mean, steady)
    result = compiled(tol, **flow)
    found = errors(stokesc.decode(result, oracle.exact_counts(result.qasm())), flow)
    assert max(found) <= tol
    assert found == pytest.approx(list(result.report["predicted_errors"].values()), abs=1e-8)


def test_white_noise():
    flow = random_flow(0, [4, 4], None, True)
    result = compiled(**flow)
    assert result.report["cx"] <= 6000
    assert max(errors(stokesc.simulate(result), flow)) <= 0.01


def test_the_benchmark(stokes_vortex):
    report, text = stokes_vortex.report, stokes_vortex.qasm()
    assert report["cx"] == oracle.expanded(stokes_vortex.circuit).count_ops()["cx"] <= 100
    assert report["shots"] <= 2e7
    k = 2 * np.pi / 16
    x, y = k * (np.indices((16, 16)) + 0.5)
    xs, ys = x + k / 2, y + k / 2
    u = np.array([np.sin(xs) * np.cos(y), -np.cos(x) * np.sin(ys)])
    gradient = np.array([np.sin(xs) * np.sin(y), -np.cos(x) * np.cos(ys)])
    flow = {"nx": [4, 4], "length": [16, 16], "viscosity": 1, "time": 0.4, "decay": 1}
    flow |= {"velocity": u, "force": (2 * k**2 - 1) * u + gradient}
    fields = stokesc.decode(stokes_vortex, oracle.exact_counts(text))
    assert max(errors(fields, flow)) <= 0.01
    assert oracle.error(fields.p, -np.exp(-0.4) * np.cos(x) * np.sin(y) / k) < 0.01


@pytest.mark.parametrize(("d", "nx"), [(2, 20), (3, 30)])
def test_a_huge_grid_is_never_allocated(d, nx):
    report = stokesc.compile(stokesc.Problem.vortex(model="incompressible", d=d, nx=nx)).report
    assert report["cx"] <= 300 * (d - 1)
    assert report["predicted_error"] <= 0.01


@pytest.mark.parametrize(
    "flow",
    [
        {"time": 0.1, "velocity": ["sin(2*pi*x)*cos(2*pi*y)", "-cos(2*pi*x)*sin(2*pi*y)"]},
        TAU | {"nx": 5, "time": 100, "force": ["sin(4*y)", 0]},
        TAU | {"time": 10, "velocity": ["sin(3*y) + sin(4*y)", 0]},
    ],
)
def test_strong_decay_and_long_times_cost_nothing(flow):
    result = compiled(**flow)
    assert (result.report["cx"] < 100, result.report["shots"] < 1e6) == (True, True)
    assert stokesc.verify(result).passed


@pytest.mark.parametrize("seed", range(4))
def test_the_same_gates_carry_other_data_within_the_worst_case(seed):
    flow = random_flow(1, [3, 3], 2, True, steady=False) | {"velocity": None}
    result = compiled(0.05, **flow)
    planned, worst = result._build.planned, result.report["worst_case_error"]
    band, spectrum = planned.model.band, planned.model.spectrum
    waves = band.modes(result.problem.flow.grid.spacings)
    force = random_vector(np.random.default_rng(seed), (8, 8), 2)
    inside = np.zeros((8, 8))
    inside[tuple(waves.T)] = 1
    force = np.fft.ifft2(np.fft.fft2(force) * inside).real
    loaded = np.linalg.norm(spectrum.sources["force"][planned.model.loaded])
    force *= loaded / np.sqrt(np.square(force).sum() / 64)
    other = flow | {"force": force}
    new = stokesc.Problem(model="incompressible", **other).flow.spectrum
    state = (new.sources["force"] / new.phases)[None]
    data = by_mode(planned.layout, band, new.modes, state, structured=True)
    lowering = LowerFourier(planned.ends._replace(data=data))
    sequence = next(r.result for r in result._build.records if r.name == "signal-processing")
    counts = oracle.exact_counts(to_qasm(finished(lowering.run(sequence))))
    fields, (u, p) = stokesc.decode(result, counts), exact(other)
    # The mean responds most to the force, and the longest wave gives the most pressure.
    time, decay = flow["time"], flow["decay"]
    slope = min(16 * np.sin(np.pi / 8) / side for side in flow["length"])
    peaks = -np.expm1(-decay * time) / decay, np.exp(-decay * time) / slope
    found = [np.linalg.norm(gap) / np.linalg.norm(force) for gap in (fields.u - u, fields.p - p)]
    assert 0.03 * worst < max(np.divide(found, peaks)) <= worst <= 5 * 0.05


def test_a_file_without_its_filter_fails(stokes_vortex, tmp_path):
    text, removed = re.subn(r"(?m)^  filter .*$", "", stokes_vortex.qasm())
    (tmp_path / "f.qasm").write_text(text)
    assert removed and not stokesc.verify(tmp_path / "f.qasm").passed


@settings(max_examples=10)
@given(metre=st.floats(-6, 6), second=st.floats(-6, 6))
def test_units_change_no_figure(metre, second):
    def figures(m, s):
        bump = "exp(-20*((x/L - 0.5)^2 + (y/L - 0.5)^2))"
        report = compiled(
            nx=3,
            length=m,
            viscosity=m * m / s,
            time=0.01 * s,
            decay=3 / s,
            velocity=[f"{m / s!r}*sin(2*pi*y/L)", 0],
            force=[f"{100 * m / s**2!r}*{bump}", 0],
        ).report
        return [report[key] for key in ("cx", "predicted_error", "shots", "worst_case_error")]

    assert figures(10**metre, 10**second) == pytest.approx(figures(1.0, 1.0), rel=1e-4)


def test_the_reported_shots_bring_the_noise_to_the_tolerance(stokes_vortex):
    shots, truth = stokes_vortex.report["shots"], stokesc.simulate(stokes_vortex)
    counts = oracle.exact_counts(stokes_vortex.qasm())
    chances, random = (
        np.array(list(counts.values())) / sum(counts.values()),
        np.random.default_rng(0),
    )
    squares, within = [], []
    for drawn in random.multinomial(shots, chances, size=40):
        fields = stokesc.decode(stokes_vortex, dict(zip(counts, drawn.tolist(), strict=True)))
        assert fields.warnings == ()
        squares.append([oracle.error(fields.u, truth.u) ** 2, oracle.error(fields.p, truth.p) ** 2])
        within.append(np.mean(np.abs(fields.u - truth.u) <= 2 * fields.u_error))
    assert 0.008 < np.sqrt(np.mean(squares, axis=0)).max() < 0.011
    assert 0.92 < np.mean(within) < 0.99
    assert truth.kept == pytest.approx(stokes_vortex.report["success_probability"])


def test_reversed_counts_name_the_flag(stokes_vortex):
    counts = {key[::-1]: n for key, n in oracle.exact_counts(stokes_vortex.qasm(), 10**6).items()}
    assert "--reverse-bits" in stokesc.decode(stokes_vortex, counts).warnings[0]
    assert stokesc.decode(stokes_vortex, counts, reverse_bits=True).warnings == ()


@pytest.mark.parametrize("options", [{"band": "full"}, {"band": 3}, {"component": 1}])
def test_options_that_keep_their_meaning(options):
    result = compiled(options=options, **random_flow(2, [3, 3], 1, False))
    verification = stokesc.verify(result)
    assert verification.passed
    assert verification.fields.components == ((1,) if "component" in options else (0, 1))


def test_a_band_that_is_too_narrow_warns():
    result = compiled(options={"band": 2}, **random_flow(2, [3, 3], 3, False, steady=True))
    assert result.warnings[-1].endswith("drop --band")
    assert not stokesc.verify(result).passed


@pytest.mark.parametrize("name", ["group-commuting", "cancel-ladders", "sparse-preparation"])
def test_a_pass_can_be_switched_off(stokes_vortex, name):
    result = stokesc.compile(stokes_vortex.problem, disable_pass=[name])
    assert result.report["cx"] >= stokes_vortex.report["cx"] + (name != "group-commuting")
    assert stokesc.verify(result).passed


def test_a_band_that_is_wider_than_one_axis_takes_all_of_it():
    problem = stokesc.Problem(nx=[1, 4], time="steady", force=["sin(2*pi*y)", 0])
    result = stokesc.compile(problem, band=3)
    assert result.report["plan"]["highest_waves"] == [1, 3]
    assert stokesc.verify(result).passed
