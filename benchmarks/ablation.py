"""The CNOTs with each optimisation alone switched off. The planner is free to adapt."""

from pathlib import Path

import stokesc
from stokesc.options import OPTIONAL_PASSES

CASES = {
    "default": {},
    "`--tol 1e-3`": {"tol": 1e-3},
    "`--method ladder`": {"method": "ladder"},
    "one ladder step": {
        "method": "ladder",
        "evolution_only": True,
        "nq": 8,
        "radius": 10,
        "steps": 1,
        "order": 1,
    },
    "`--method paper`": {"method": "paper"},
}
SWITCHES = {
    "nothing": {},
    "the band": {"band": "full"},
    "the fitted profile": {"profile": "smooth"},
}
# The first acts only with a backend, and the second only between walls.
IDLE_PASSES = ("follow-coupling", "mirror-walls")
SWITCHES |= {name: {"disable_pass": [name]} for name in OPTIONAL_PASSES if name not in IDLE_PASSES}


def run(_docs: Path) -> tuple[dict[str, list[dict[str, object]]], dict[str, bool]]:
    rows: list[dict[str, object]] = []
    for name, switch in SWITCHES.items():
        row: dict[str, object] = {"off": name}
        for case, options in CASES.items():
            fixed = "evolution_only" in options or options.get("method") == "paper"
            if fixed and "disable_pass" not in switch and switch:
                row[case] = "–"
            else:
                row[case] = stokesc.compile(**options, **switch).report["cx"]
        rows.append(row)
    return {"ablation": rows}, {}
