"""Wall time and peak memory of whole commands, start-up included."""

import shutil
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

import numpy as np

SAMPLES = Path(__file__).parent.parent / "samples"
DEFAULT, CAVITY = "compile --d 2 --nx 4 -o stokes.qasm", "compile cavity.toml -o cavity.qasm"


class Limit(NamedTuple):
    """`times` is a multiple of the time that the command `of` takes."""

    seconds: float | None = None
    megabytes: int | None = None
    times: int | None = None
    of: str = DEFAULT


PERIODIC = Limit(times=2, megabytes=500)
COMMANDS = {
    "--help": Limit(0.2),
    DEFAULT: Limit(5, 500),
    "verify stokes.qasm": Limit(30),
    "compile --d 2 --nx 20 -o f.qasm": Limit(times=3, megabytes=500),
    "compile --d 3 --nx 10 -o f.qasm": Limit(),
    "compile --method paper -o f.qasm": Limit(),
    "compile --backend fake_boston --readout band -o boston.qasm": Limit(),
    "simulate boston.qasm --noise fake_boston": Limit(),
    "estimate --d 12 --nx 20": Limit(2),
    "compile --nx 2 -o f.qasm": Limit(times=5),
    "compile noise-4.toml -o f.qasm": Limit(times=5),
    "compile noise-6.toml -o f.qasm": Limit(times=20),
    "compile --d 8 --nx 30 -o f.qasm": Limit(),
    "compile --evolution-only --d 8 --nx 30 --nq 16 --steps 1000000 -o f.qasm": Limit(),
    "compile --model incompressible -o f.qasm": PERIODIC,
    "compile --model incompressible --nx 20 -o f.qasm": PERIODIC,
    "compile dipole.toml -o f.qasm": PERIODIC,
    "compile blob-3d.toml -o f.qasm": PERIODIC,
    "compile noise-4.toml --model incompressible -o f.qasm": PERIODIC,
    CAVITY: Limit(times=3),
    "verify cavity.qasm": Limit(times=30),
    "compile cavity.toml --nx 8 -o f.qasm": Limit(times=20, of=CAVITY, megabytes=1000),
    "estimate duct.toml --nx 20": Limit(),
    "estimate cube.toml": Limit(),
    "compile discs.toml -o discs.qasm": Limit(),
    "verify discs.qasm": Limit(),
    "preview porous.toml --plot f.png": Limit(),
}
CUBE = 'd = 3\nnx = 20\ntime = "steady"\n[boundary]\n"*" = "wall"\n"z+" = {velocity = [1, 0, 0]}\n'
# Quick commands run several times, and the median counts.
RUNS, REPEATED_UP_TO = 3, 15
# Forking from a small process keeps our own memory out of the child's peak.
PROBE = """
import resource, subprocess, sys, time
started = time.perf_counter()
subprocess.run(sys.argv[1:], check=True, capture_output=True)
print(time.perf_counter() - started, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


def measure(command: str, folder: str) -> tuple[float, float]:
    program = Path(sys.executable).with_name("stokesc")
    output = subprocess.check_output(
        [sys.executable, "-c", PROBE, program, *command.split()], cwd=folder
    )
    seconds, peak = map(float, output.split())
    return seconds, peak / (2**20 if sys.platform == "darwin" else 2**10)


def write_noise(folder: Path, nx: int) -> None:
    names = ("ux", "uy", "fx", "fy")
    values = np.random.default_rng(0).standard_normal((4, 2**nx, 2**nx))
    np.savez(folder / f"noise-{nx}.npz", **dict(zip(names, values, strict=True)))
    ux, uy, fx, fy = (f'{{file = "noise-{nx}.npz", key = "{name}"}}' for name in names)
    (folder / f"noise-{nx}.toml").write_text(
        f"nx = {nx}\nlength = {2**nx}\ntime = 0.4\ndecay = 1\n"
        f"velocity = [{ux}, {uy}]\nforce = [{fx}, {fy}]\n"
    )


def run(_docs: Path) -> tuple[dict[str, list[dict[str, object]]], dict[str, bool]]:
    rows, targets, times = [], {}, {}
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(SAMPLES, folder, dirs_exist_ok=True)
        Path(folder, "cube.toml").write_text(CUBE)
        for nx in (4, 6):
            write_noise(Path(folder), nx)
        for command, limit in COMMANDS.items():
            runs = [measure(command, folder)]
            if runs[0][0] < REPEATED_UP_TO:
                runs += [measure(command, folder) for _ in range(RUNS - 1)]
            seconds, memory = map(statistics.median, zip(*runs, strict=True))
            times[command] = seconds
            most = limit.times * times[limit.of] if limit.times else limit.seconds or seconds
            targets[command] = seconds <= most and memory <= (limit.megabytes or memory)
            rows.append(
                {
                    "stokesc …": f"`{command.partition(' -o ')[0]}`",
                    "seconds": f"{seconds:.2g}" if seconds < 10 else round(seconds),
                    "MB": round(memory),
                }
            )
    return {"speed": rows}, targets
