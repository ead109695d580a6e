"""`stokesc sweep --blocks`."""

import csv
import json
import multiprocessing
from pathlib import Path

import numpy as np
import pytest

from stokesc.sweeps import workers

ROCK = """{keys}
time = "steady"
solid = {{ file = "rock.npy", {solid} }}
[boundary]
y = "wall"
"x-" = {{ pressure = 1 }}
"x+" = {{ pressure = 0 }}
"""


@pytest.fixture
def rock(cli):
    solid = np.random.default_rng(0).random((19, 16)) < 0.15
    solid[12, 8:] = True
    np.save("rock.npy", solid)

    def write(keys="", solid='pixel = "5 um"'):
        Path("r.toml").write_text(ROCK.format(keys=keys, solid=solid))

    write()
    return write


def table():
    return list(csv.DictReader(Path("t.csv").read_text().splitlines()))


@pytest.mark.parametrize("jobs", [1, 2])
def test_each_row_is_a_run_on_its_block_alone(cli, rock, jobs):
    rock(solid='pixel = "5 um", crop = [[2, 19]]')
    ran = cli(f"sweep r.toml --blocks 8 --tol 0.1 --jobs {jobs} -o t.csv --plot t.png")
    assert ran.code == 0 and "16 x 16 of the scan's 17 x 16" in ran.err
    *rows, sealed = table()
    assert [row["block"] for row in rows] == ["[2, 0]", "[2, 8]", "[10, 0]"]
    assert "no way is open" in sealed["reason"] and float(sealed["permeability"]) == 0
    for row in rows:
        x, y = json.loads(row["block"])
        rock('cells = "scan"', f'pixel = "5 um", crop = [[{x}, {x + 8}], [{y}, {y + 8}]]')
        alone = json.loads(cli("preview r.toml --json").out)
        for key in ("porosity", "permeability"):
            assert float(row[key]) == pytest.approx(alone[key], rel=1e-9, abs=0)
        assert (
            cli(
                "compile r.toml --measure mean --phase-estimation --tol 0.1 -o f.qasm --report "
                "f.json"
            ).code
            == 0
        )
        report = json.loads(Path("f.json").read_text())
        assert (float(row["delay"]), int(row["t_total"])) == (report["delay"], report["t_total"])


def test_large_blocks_get_a_new_process_each_and_a_killed_one_loses_one_row(cli, rock, monkeypatch):
    begin, killed = workers._Worker.begin, []

    def begin_and_kill_the_first(worker, case):
        pipe = begin(worker, case)
        if not killed:
            killed.extend(multiprocessing.active_children())
            killed[0].kill()
        return pipe

    monkeypatch.setattr(workers._Worker, "begin", begin_and_kill_the_first)
    monkeypatch.setattr(workers, "_LARGE_BLOCK", 1)
    assert cli("sweep r.toml --blocks 8 --jobs 2 -o t.csv").code == 0
    assert ["memory" in row["reason"] for row in table()] == [True, False, False, False]
    assert table()[1]["t_total"] and not multiprocessing.active_children()


def test_the_size_of_the_blocks_can_be_varied_and_a_length_is_shared_out(cli, rock):
    command = "sweep r.toml --vary blocks=16,7 --tol 0.2 --method walk -o t.csv --plot t.svg"
    assert cli(command).code == 0
    by_pixel = [float(row["permeability"]) for row in table()]
    rock('length = ["95 um", "80 um"]', "invert = false")
    assert cli(command).code == 0
    assert [row["blocks"] for row in table()] == ["16", *["7"] * 4]
    assert [float(row["permeability"]) for row in table()] == pytest.approx(by_pixel, abs=0)


def test_what_has_no_blocks_is_refused(cli, rock, root):
    cli("sweep r.toml --blocks 17").refused("--blocks 16 or less")
    cli(f"sweep {root}/samples/discs.toml --blocks 4").refused("cuts a scan")
    cli("sweep r.toml").refused("--vary", "--blocks")
