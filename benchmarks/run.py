"""Rerun the benchmarks and rewrite their tables and pictures in docs/.

    pip install '.[benchmark]' && python benchmarks/run.py [NAME ...]

The exit code is 1 if a stated target is missed.
"""

import os
import re
import sys
from importlib import import_module
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

DOCS = Path(__file__).parent.parent / "docs"
BENCHMARKS = (
    "speed",
    "models",
    "walls",
    "corrected",
    "amplified",
    "phases",
    "random_media",
    "transport",
    "volumes",
    "devices",
    "ablation",
    "formulas",
    "peers",
    "short",
    "equal_error",
)


def as_markdown(rows: list[dict[str, object]]) -> str:
    def cell(value: object) -> str:
        return f"{value:,}" if isinstance(value, int) else str(value)

    lines = [list(rows[0]), ["---"] * len(rows[0]), *(map(cell, row.values()) for row in rows)]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def publish(name: str, rows: list[dict[str, object]]) -> None:
    """Replace the table between <!-- name --> and <!-- end --> on whichever page has it."""
    table = as_markdown(rows)
    print(f"\n{name}\n{table}", flush=True)
    for page in DOCS.glob("*.md"):
        text = page.read_text()
        if found := re.search(rf"(?s)<!-- {name} -->\n(.*?)<!-- end -->", text):
            page.write_text(f"{text[: found.start(1)]}{table}\n{text[found.end(1) :]}")


def main(names: list[str]) -> int:
    if set(names) - set(BENCHMARKS):
        sys.exit(f"choose from {', '.join(BENCHMARKS)}")
    missed = []
    for name in names or BENCHMARKS:
        tables, targets = import_module(name).run(DOCS)
        for title, rows in tables.items():
            publish(title, rows)
        missed += [target for target, met in targets.items() if not met]
    print(f"\nmissed: {'; '.join(missed)}" if missed else "\nevery target is met")
    return bool(missed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
