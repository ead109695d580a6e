"""The circuits that are nearest to running today, each beside the CNOTs that we aim for."""

from pathlib import Path

import stokesc

CAVITY = Path(__file__).parent.parent / "samples/cavity.toml"
# The problem file, the options and the target.
CASES: dict[str, tuple[Path | None, dict[str, object], int]] = {
    "`--d 2 --nx 4`": (None, {}, 75),
    "the same, `--tol 1e-6`": (None, {"tol": 1e-6}, 1100),
    "the same, `--band full`": (None, {"band": "full"}, 800),
    "`samples/cavity.toml`": (CAVITY, {}, 7500),
}


def run(_docs: Path) -> tuple[dict[str, list[dict[str, object]]], dict[str, bool]]:
    rows, targets = [], {}
    for name, (path, options, target) in CASES.items():
        result = stokesc.compile(path and stokesc.Problem.from_file(path), **options)
        report = result.report
        rows.append(
            {
                "compile …": name,
                "CNOTs": report["cx"],
                "by job": ", ".join(f"{job} {cx:,}" for job, cx in report["cx_parts"].items()),
                "verified error": f"{max(stokesc.verify(result).errors.values()):.1e}",
            }
        )
        targets[f"{name} in {target:,} CNOTs"] = report["cx"] <= target
    return {"short": rows}, targets
