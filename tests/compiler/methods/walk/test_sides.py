"""The gates for inlets, open sides and slip, and channels by mirror, against the oracle."""

import numpy as np
import oracle
import pytest
from qiskit.primitives import StatevectorEstimator
from sided_flows import ENTRANCE, OUTLET, POISEUILLE, SLIP_BOX, STEP, random_sided_flow
from sided_oracle import SidedBox

import stokesc

AT_REST = ("velocity", lambda *x: np.zeros(len(x)))
DROP = {"x-": {"pressure": 3}, "x+": {"pressure": 1}}
REVERSED = {"nx": 2, "time": "steady", "weights": ["x*y", "1 + x"]}
REVERSED["boundary"] = {"y-": "wall", "y+": "slip", "x-": OUTLET, "x+": {"velocity": ["-y", 0]}}


def compiled(flow, **options):
    return stokesc.compile(stokesc.Problem(**flow), **options)


def is_mirrored(result):
    return "site" not in result.report["plan"]["registers"]


@pytest.mark.parametrize("flow", [ENTRANCE, STEP, SLIP_BOX])
def test_the_gates_meet_the_reference(flow):
    verification = stokesc.verify(compiled(flow))
    assert verification.passed
    assert set(verification.errors) == {"velocity", "pressure"}


@pytest.mark.parametrize(
    ("seed", "bits", "steady"),
    [
        (1, [3, 3], True),
        (2, [3, 2], True),
        (12, [3, 2], True),
        (17, [3, 2], True),
        (4, [2, 1, 2], True),
        (29, [2, 1, 2], True),
        (19, [2, 2], False),
        (35, [2, 2], False),
    ],
)
def test_a_seeded_mix_of_sides_through_its_file(seed, bits, steady, tmp_path):
    flow, (u, p) = random_sided_flow(seed, bits, steady)
    result = compiled(flow)
    result.save(tmp_path / "mix.qasm")
    verification = stokesc.verify(tmp_path / "mix.qasm")
    assert oracle.error(verification.fields.u, u) <= 0.01
    assert oracle.error(verification.fields.p, p) <= 0.01
    assert max(verification.errors.values()) == pytest.approx(
        result.report["predicted_error"], 1e-3
    )


def test_qiskit_alone_gives_the_fields_of_an_inlet():
    flow, (u, p) = random_sided_flow(2, [1, 1])
    result = compiled(flow, tol=0.05)
    fields = stokesc.decode(result, oracle.exact_counts(result.qasm()))
    assert max(oracle.error(fields.u, u), oracle.error(fields.p, p)) <= 0.05


@pytest.mark.parametrize("measure", ["mean", "energy", "weighted"])
@pytest.mark.parametrize(
    "flow",
    [
        REVERSED,
        REVERSED | {"boundary": DROP | {"y-": "wall", "y+": OUTLET}},
        REVERSED | {"force": ["y", 0], "boundary": {"y-": "slip", "y+": "wall"}},
    ],
)
def test_a_number_is_that_of_the_users_arrays(flow, measure):
    u = stokesc.Problem(**flow).flow.solver.reference([0, 1]).fields.u
    x, y = (np.indices((4, 4)) + 0.5) / 4
    weighted = ((x + 1 / 8) * y * u[0] + (1 + x) * u[1]).mean()
    expected = {"mean": u[0].mean(), "energy": (u**2).sum(axis=0).mean() / 2, "weighted": weighted}
    found = stokesc.simulate(compiled(flow, measure=measure))
    assert found.value == pytest.approx(expected[measure], rel=0.01)


@pytest.mark.parametrize("measure", ["mean", "energy"])
def test_an_estimator_gets_what_an_inlet_adds(measure):
    result = compiled(REVERSED | {"nx": 1}, measure=measure, tol=0.2)
    mean = StatevectorEstimator().run([result.for_estimator()]).result()[0].data.evs
    assert mean == pytest.approx(stokesc.simulate(result).value)


def test_the_permeability_under_a_pressure_drop_is_darcys():
    solid = np.zeros((8, 4), dtype=bool)
    solid[2:4, :2] = True
    sides = {(0, 0): ("pressure", lambda *_: 7.5), (0, 1): ("pressure", lambda *_: 7.0)}
    sides |= {(1, 0): AT_REST, (1, 1): AT_REST}
    u, _ = SidedBox((8, 4), (3e-4, 1e-4), sides, solid).solve(2e-6, "steady", density=900)
    flow = {"nx": [3, 2], "length": [3e-4, 1e-4], "time": "steady", "solid": solid}
    flow["boundary"] = {"y": "wall", "x-": {"pressure": 7.5}, "x+": {"pressure": 7}}
    result = compiled(flow | {"density": 900, "dynamic_viscosity": 1.8e-3}, measure="mean")
    derived, rate = stokesc.simulate(result).derived, u[0, -1].mean() * 1e-4
    assert derived["flow_rate"].value == pytest.approx(rate, rel=0.01)
    darcy = 1.8e-3 * rate * 3e-4 / (1e-4 * 0.5)
    assert derived["permeability"].value == pytest.approx(darcy, rel=0.01)


def test_a_periodic_flow_gives_true_pressures():
    flow = {"nx": 3, "time": "steady", "force": ["sin(2*pi*x) + sin(2*pi*y)", 0]}
    light, heavy = (stokesc.verify(compiled(flow | {"density": rho})) for rho in (1, 800))
    assert heavy.passed
    np.testing.assert_allclose(heavy.fields.p, 800 * light.fields.p, atol=1e-9)


@pytest.mark.parametrize(
    ("flow", "options"), [(REVERSED, {}), (POISEUILLE, {"readout": "band"}), (POISEUILLE, {})]
)
def test_folded_counts_have_true_error_bars_and_the_promised_shots_will_do(flow, options):
    result = compiled(flow, measure="velocity", **options)
    exact = stokesc.simulate(result).u
    draws = [stokesc.simulate(result, shots=result.report["shots"], seed=i) for i in range(12)]
    noise = np.sqrt(np.mean([np.square(fields.u - exact) for fields in draws]))
    bars = np.sqrt(np.mean([np.square(fields.u_error) for fields in draws]))
    assert noise == pytest.approx(bars, rel=0.25)
    assert noise / np.sqrt(np.square(exact).mean()) == pytest.approx(0.01, rel=0.3)


def test_poiseuille_flow_and_the_duct_are_short(root):
    channel = compiled(POISEUILLE, readout="band")
    duct = stokesc.compile(stokesc.Problem.from_file(root / "samples/duct.toml"))
    assert (channel.report["cx"] <= 60, duct.report["cx"] <= 300) == (True, True)
    assert sum(channel.report["cx_by_job"].values()) == channel.report["cx"]
    y = (np.arange(16) + 0.5) / 16
    fields = stokesc.decode(channel, oracle.exact_counts(channel.qasm()))
    assert (
        oracle.error(fields.u, [np.tile(y * (1 - y) / 2 + 1 / 2048, (16, 1)), 0 * fields.p]) < 0.01
    )


def test_poiseuille_flow_survives_bostons_noise_without_a_twin():
    result = compiled(POISEUILLE, readout="band", backend="fake_boston")
    noisy = stokesc.simulate(result, noise="fake_boston", twin=False, seed=0)
    assert oracle.error(noisy.u, stokesc.verify(result).reference.u) < 0.04


@pytest.mark.parametrize("steady", [True, False])
@pytest.mark.parametrize("kinds", ["wall wall", "wall slip", "slip wall", "slip slip"])
def test_a_channel_with_random_data_runs_on_its_mirrored_box(kinds, steady):
    random, kinds = np.random.default_rng(len(kinds) + steady), kinds.split()
    sizes = random.standard_normal(3).tolist()
    # Between two slip sides any flow will do, and it has a pressure.
    across = kinds == ["slip", "slip"]

    def force(x, y):
        wave = np.cos(np.pi * x / 0.15) if across else 1
        return 1e3 * wave * (sizes[0] + sizes[1] * y * 20), 1e3 * across * sizes[2] * wave

    sides = {(1, end): AT_REST if kind == "wall" else ("slip",) for end, kind in enumerate(kinds)}
    time = "steady" if steady else 0.04
    u, p = SidedBox((4, 8), (0.3, 0.05), sides).solve(0.003, time, force=force)
    flow = {"nx": [2, 3], "length": [0.3, 0.05], "viscosity": 0.003, "time": time}
    flow["force"] = [lambda x, y: force(x, y)[0], lambda x, y: force(x, y)[1]]
    # A given band leaves only the mirror, where the walk between walls might be less work.
    options = {"band": 4} if across else {}
    result = compiled(flow | {"boundary": {"y-": kinds[0], "y+": kinds[1]}}, **options)
    fields = stokesc.decode(result, oracle.exact_counts(result.qasm()))
    assert is_mirrored(result)
    assert oracle.error(fields.u, u) <= 0.01
    assert oracle.error(fields.p, p) <= 0.01 if across else not fields.p.any()


def test_a_mirror_is_taken_only_where_it_is_true_and_less_work(root):
    assert is_mirrored(compiled(POISEUILLE | {"force": None, "boundary": DROP | {"y": "wall"}}))
    assert not is_mirrored(compiled(POISEUILLE | {"nx": 2, "force": ["sin(2*pi*x)", 0]}))
    assert not is_mirrored(compiled(POISEUILLE, disable_pass=["mirror-walls"]))
    couette = stokesc.compile(stokesc.Problem.from_file(root / "samples/couette.toml"))
    assert not is_mirrored(couette)
    assert "on the mirrored box takes" in couette.report["choice"]


@pytest.mark.parametrize("flow", [STEP, SLIP_BOX, REVERSED])
def test_estimates_go_past_the_limits(flow):
    (row,) = stokesc.estimate(stokesc.Problem(**flow | {"nx": 14}), tol=0.05)["methods"]
    assert (row["basis"], row["degree"] > 12_000) == ("bound", True)
