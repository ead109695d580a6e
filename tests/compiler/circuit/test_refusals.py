"""Each refusal's advice is followed, in every alternative that it names, and must then compile."""

import inspect
import re

import numpy as np
import pytest

import stokesc
from stokesc import limits
from stokesc.methods.walk.walls import planner
from stokesc.models.incompressible.solving import solver

FLOW_KEYS = set(inspect.signature(stokesc.Problem).parameters)
SHEAR = {"nx": 2, "decay": 0, "velocity": ["sin(2*pi*y/L)", 0], "order": 2}
WAVE = {"nx": 2, "time": "steady", "force": ["sin(2*pi*y)", 0]}
CHANNEL = {"nx": 2, "time": "steady", "force": [1, 0], "boundary": {"y": "wall"}}
DISC = {"nx": 2, "time": "steady", "force": [1, 0], "solid": "(x-.4)^2 + (y-.4)^2 < .07"}
SIDES = {"x-": {"flow_rate": 1}, "x+": {"pressure": 0}, "y": "wall"}
INLET = {"nx": 2, "time": "steady", "boundary": SIDES}
DROP = INLET | {"boundary": SIDES | {"x-": {"pressure": 1}}}
PHASE = {"measure": "mean", "phase_estimation": True}
AMPLIFY = {"measure": "mean", "amplify": True}
IN_TIME = {"time": 0.1, "model": "incompressible"}
NO_PHASE = {"phase_estimation": None}
SEALED = np.broadcast_to([[True], [False], [False], [False]], (4, 4)) | np.eye(1, 4, dtype=bool)

# What is refused, words of the advice, and each change that it suggests. None drops a key.
ADVICE = [
    (SHEAR | {"steps": 2, "dt": 0.1}, "give only one", {"dt": None}, {"steps": None}),
    (SHEAR | {"dt": 1e-12}, "raise it", {"dt": 0.1}),
    (
        SHEAR | {"method": "paper", "nq": 2},
        "drop --order or",
        {"order": None},
        {"method": "ladder"},
    ),
    (
        SHEAR | {"method": "paper", "order": 1, "nq": 2, "profile": "fitted"},
        "use --profile kink or smooth",
        {"profile": "kink"},
        {"profile": "smooth"},
    ),
    (SHEAR | {"profile": "fitted", "nq": 11}, "use --profile smooth", {"profile": "smooth"}),
    (SHEAR | {"evolution_only": True, "band": 1}, "drop --band", {"band": None}),
    (
        SHEAR | {"readout": "band", "method": "ladder"},
        "use --method fourier",
        {"method": "fourier"},
        {"readout": None},
    ),
    (
        SHEAR | {"evolution_only": True, "backend": "fake_boston"},
        "or use --basis",
        {"backend": None, "basis": "cz"},
    ),
    (SHEAR | {"component": 1}, "choose another --component", {"component": 0}),
    (SHEAR | {"time": 1e4}, "shorten --time", {"time": 0.1}),
    (SHEAR | {"uncompute": "measure"}, "drop it", {"uncompute": None}),
    (SHEAR | {"method": "walk"}, "drop --method", {"method": None}),
    (SHEAR | {"measure": "energy"}, "or drop it", {"measure": None}),
    (SHEAR | {"cells": 4}, "give only one", {"cells": None}, {"nx": None}),
    (SHEAR | {"tol": 1e-200}, "not 1e-200$", {"tol": 0.1}),
    (SHEAR | {"min_kept": 5}, "0.05 is 5%", {"min_kept": 0.05}),
    (SHEAR | {"error_budget": 1e-200}, "not 1e-200$", {"error_budget": 0.01}),
    (WAVE | {"nq": 3}, "drop it", {"nq": None}),
    (WAVE | {"eps": 0.1}, "leave eps out", {"eps": None}),
    (WAVE | {"decay": 1}, "set decay = 0, or give a time", {"decay": 0}, IN_TIME),
    (WAVE | {"model": "relaxed"}, "use --model incompressible", {"model": "incompressible"}),
    (WAVE | {"model": "incompressible", "time": None}, "give a number", {"time": 0.1}, WAVE),
    (WAVE | {"force": ["1 + sin(2*pi*y)", 0]}, "subtract that mean", WAVE, IN_TIME),
    (WAVE | {"measure": "pressure"}, "measure the velocity", {"measure": "velocity"}),
    (WAVE | {"measure": "weighted"}, "give them like force", {"weights": WAVE["force"]}),
    (WAVE | {"measure": "force"}, "use --measure mean", {"measure": "mean"}),
    (WAVE | {"measure": "permeability"}, "a solid or walls", DISC, {"boundary": {"y": "wall"}}),
    (WAVE | {"cells": "scan", "nx": None}, "give a number", {"cells": 4}),
    (WAVE | {"length": [1, 1, 1], "d": 2}, "one for each axis", {"length": [1, 1]}),
    (WAVE | {"disable_pass": "fold-signs"}, "use one of", {"disable_pass": "cancel-ladders"}),
    (CHANNEL | {"measure": "energy", "component": 0}, "drop it", {"component": None}),
    (CHANNEL | {"measure": "force"}, "add one", DISC),
    (CHANNEL | {"measure": "pressure-drop"}, "add one to", INLET),
    (CHANNEL | {"boundary": {"y": "slip"}}, "or give a time", CHANNEL, DISC, {"time": 0.1}),
    (CHANNEL | {"boundary": {"y-": "wall"}}, "add ", {"boundary": {"y-": "wall", "y+": "wall"}}),
    (CHANNEL | {"force": None}, "a force on it, a moving wall", CHANNEL, INLET, DROP),
    (CHANNEL | {"frequency": 1, "time": 1}, "or drop it", {"time": "steady"}, {"frequency": None}),
    (CHANNEL | {"viscosity": 1, "dynamic_viscosity": 1}, "only one", {"viscosity": None}),
    (CHANNEL | {"amplify": True}, "such as mean", {"amplify": None}, {"measure": "mean"}),
    (CHANNEL | {"measure": "mean", "most_calls": 9}, "add --amplify", {"amplify": True}),
    (CHANNEL | AMPLIFY | {"basis": "cz"}, "drop --amplify", {"basis": None}, {"amplify": None}),
    (CHANNEL | {"side": "x+"}, "add that", {"measure": "flow-rate"}),
    (DISC | {"band": 1}, "drop it", {"band": None}),
    (DISC | {"body": 0}, "add that", {"measure": "force"}),
    (DISC | {"measure": "force", "body": 3}, "--body 0, or drop it", {"body": 0}, {"body": None}),
    (DISC | {"solid": "x < 2"}, "shrink the solid", DISC),
    (DISC | {"solid": "x + y"}, "a condition such as", {"solid": "x + y < 0.3"}),
    (DISC | {"qubits": 5}, "drop --qubits", {"qubits": None}),
    (DISC | PHASE | {"qubits": 5}, "drop --qubits", {"qubits": None}),
    (DISC | PHASE | {"band": 1}, "drop it", {"band": None}),
    (DISC | PHASE | {"amplify": True}, "only one", {"amplify": None}, NO_PHASE),
    (DISC | PHASE | {"minimize": "cnots"}, "drop --minimize", {"minimize": None}),
    (DISC | PHASE | {"basis": "cz"}, "drop --backend and --basis", {"basis": None}),
    (DISC | PHASE | {"measure": "energy"}, "--amplify in its", NO_PHASE | {"amplify": True}),
    (DISC | {"phase_estimation": True}, "for fields, drop it", NO_PHASE),
    (DISC | PHASE | {"frequency": 1}, "--amplify in its place", NO_PHASE | AMPLIFY),
    (INLET | PHASE, "--amplify in its place", NO_PHASE | AMPLIFY),
    (
        CHANNEL | PHASE | {"component": 1},
        "--amplify, or --measure permeability",
        NO_PHASE | AMPLIFY,
        {"measure": "permeability", "component": None},
    ),
    (
        DISC | {"measure": "permeability", "basis": "cz"},
        "one real mean at a time",
        {"basis": None},
        {"measure": "mean"},
    ),
    (
        DISC | {"measure": "permeability", "frequency": 1},
        "drop it, or use --measure mean",
        {"frequency": None},
        {"measure": "mean"},
    ),
    (DISC | {"measure": "permeability", "solid": SEALED}, "invert", {"solid": ~SEALED}),
    (INLET | {"time": 0.1}, "or drive the flow with", {"time": "steady"}, DROP | {"time": 0.1}),
    (INLET | {"boundary": SIDES | {"x+": "wall"}}, "or open a side", INLET),
    (INLET | {"solid": "x < 0.25"}, "open a gap", {"solid": "(x < 0.25)*(y < 0.5)"}),
    (DROP | {"measure": "flow-rate", "side": "y+"}, "choose from x-", {"side": "x-"}),
    (DROP | {"measure": "flow-rate", "opening": 4}, r"opening 0\)", {"opening": 0}),
]


def compiled(keys):
    keys = {name: value for name, value in ({"tol": 0.3} | keys).items() if value is not None}
    flow = {name: keys.pop(name) for name in FLOW_KEYS & keys.keys()}
    return stokesc.compile(stokesc.Problem(**flow), **keys)


@pytest.mark.parametrize("case", ADVICE, ids=lambda case: case[1])
def test_following_the_advice_gives_a_circuit(case):
    refused, advice, *changes = case
    with pytest.raises(stokesc.InputError, match=advice):
        compiled(refused)
    for change in changes:
        assert compiled(refused | change).report["cx"] >= 0


@pytest.mark.parametrize("keys", [DISC, DISC | PHASE])
def test_the_number_of_qubits_that_is_advised_will_do(keys):
    with pytest.raises(stokesc.InputError) as refusal:
        compiled(keys | {"qubits": 7})
    least = int(re.search(r"--qubits (\d+) or more", str(refusal.value))[1])
    assert compiled(keys | {"qubits": least}).report["qubits"] <= least


@pytest.mark.parametrize(
    ("grid", "advice", "change"),
    [
        ({"nx": 3}, "; lower nx$", {"nx": 2}),
        ({"cells": 6}, "; lower cells$", {"cells": 4}),
        ({"cells": "scan"}, "; take a smaller crop of the scan$", {"crop": [[0, 4], [0, 4]]}),
    ],
)
def test_advice_on_the_cells_fits_how_they_were_given(tmp_path, monkeypatch, grid, advice, change):
    monkeypatch.setattr(planner, "MAX_MARKED_CELLS", 16)
    np.save(tmp_path / "scan.npy", np.pad(np.ones((2, 2), bool), (2, 4)))
    solid = {"file": str(tmp_path / "scan.npy")}
    keys = DISC | {"nx": None, "solid": solid} | grid
    with pytest.raises(stokesc.InputError, match=advice):
        compiled(keys)
    assert compiled(keys | ({"solid": solid | change} if "crop" in change else change)).report["cx"]


def test_the_band_is_advised_only_where_there_is_one(monkeypatch):
    monkeypatch.setattr(limits, "MAX_NOISY_QUBITS", 6)
    wave = WAVE | {"nx": 4}
    with pytest.raises(stokesc.InputError, match="use --readout band or lower nx"):
        stokesc.simulate(compiled(wave), noise="fake_boston")
    banded = compiled(wave | {"readout": "band"})
    assert stokesc.simulate(banded, noise="fake_boston", shots=1000, seed=1).shots == 1000
    between_walls = compiled(DISC | {"measure": "mean", "backend": "fake_boston"})
    with pytest.raises(stokesc.InputError, match="; lower nx"):
        stokesc.simulate(between_walls, noise="fake_boston")
    assert "band" not in " ".join(between_walls.warnings)


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--measure mean --phase-estimation --format qasm2", "needs OpenQASM 3"),
        ("--measure mean --amplify -o a.qpy", "QPY file is flat"),
        ("--measure permeability -o a.qasm2", "needs OpenQASM 3"),
        ("--uncompute measure -o a.qpy", "needs OpenQASM 3"),
        ("--print-after cancel-laders", "cancel-ladders"),
        ("--band 2", "drop it"),
        ("--qubits 6", "the grid alone"),
        ("--measure mean --phase-estimation --qubits 6", "the grid alone"),
    ],
)
def test_refusals_come_before_the_flow_is_solved(cli, root, monkeypatch, flags, words):
    monkeypatch.delattr(solver.Solution, "sources")
    cli(f"compile {root}/samples/discs.toml {flags}").refused(words)


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("simulate n.qasm --plot p.png", "drop --plot"),
        ("verify n.qasm --plot p.png", "drop --plot"),
        ("simulate n.qasm -o n.npz", ".json"),
    ],
)
def test_a_number_refuses_a_picture_before_it_is_simulated(cli, monkeypatch, command, words):
    compiled(CHANNEL | {"measure": "mean"}).save("n.qasm")
    monkeypatch.delattr("stokesc.readout.estimation.Estimation.outcomes")
    cli(command).refused(words)
