"""Wall time and peak memory of whole commands, start-up included."""

import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

DEFAULT = "compile --d 2 --nx 4 -o stokes.qasm"
LARGE = "compile --d 2 --nx 20 -o large.qasm"
# command: (runs, most seconds, most megabytes)
COMMANDS = {
    "--help": (9, 0.2, None),
    DEFAULT: (3, 5, 500),
    "verify stokes.qasm": (3, 30, None),
    LARGE: (3, None, 500),
    "compile --d 3 --nx 10 -o large.qasm": (1, None, None),
    "compile --method paper -o paper.qasm": (1, None, None),
    "compile --backend fake_boston -o boston.qasm": (1, None, None),
    "estimate --d 12 --nx 20": (3, 2, None),
    "compile --nx 6 -o points.qasm": (1, None, None),
    "verify points.qasm": (1, None, None),
    "compile --steps 50 -o steps.qasm": (1, None, None),
    "verify steps.qasm": (1, None, None),
    "compile --method paper --steps 50 -o paper.qasm": (1, None, None),
    "compile --nx 2 -o coarse.qasm": (1, None, None),
    "compile noise-4.toml -o noise.qasm": (1, None, None),
    "compile noise-6.toml -o noise.qasm": (1, None, None),
    "compile --d 8 --nx 30 -o large.qasm": (1, None, None),
    "compile --evolution-only --d 8 --nx 30 --nq 16 --steps 1000000 -o large.qasm": (1, None, None),
}
TIMES_THE_DEFAULT = {
    "compile --d 2 --nx 20": 3,
    "compile --nx 2": 5,
    "compile noise-4.toml": 5,
    "compile noise-6.toml": 20,
}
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
        f"nx = {nx}\nvelocity = [{ux}, {uy}]\nforce = [{fx}, {fy}]\n"
    )


def run(_docs: Path) -> tuple[dict[str, list[dict[str, object]]], dict[str, bool]]:
    rows, targets, times = [], {}, {}
    with tempfile.TemporaryDirectory() as folder:
        for nx in (4, 6):
            write_noise(Path(folder), nx)
        for command, (runs, most_seconds, most_memory) in COMMANDS.items():
            seconds, memory = map(
                statistics.median,
                zip(*(measure(command, folder) for _ in range(runs)), strict=True),
            )
            times[command] = seconds
            limits = [f"{most_seconds} s"] * bool(most_seconds) + [f"{most_memory} MB"] * bool(
                most_memory
            )
            rows.append(
                {
                    "stokesc …": f"`{command.partition(' -o ')[0]}`",
                    "seconds": f"{seconds:.2g}" if seconds < 10 else round(seconds),
                    "MB": round(memory),
                    "target": ", ".join(limits),
                }
            )
            targets[command] = seconds <= (most_seconds or seconds) and memory <= (
                most_memory or memory
            )
    for command, most in TIMES_THE_DEFAULT.items():
        seconds = next(one for key, one in times.items() if key.startswith(f"{command} -o"))
        targets[f"{command} within {most} times the default"] = seconds <= most * times[DEFAULT]
    return {"speed": rows}, targets
