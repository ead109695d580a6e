"""The manual's commands, files and Python, run in the order in which a reader meets them."""

import re
import shutil
import tomllib
from pathlib import Path

import pytest

from stokesc.options import OPTIONAL_PASSES, REQUIRED_PASSES

ROOT = Path(__file__).parent.parent
PAGES = [*sorted(ROOT.glob("*.md")), *sorted(ROOT.glob("docs/*.md"))]


@pytest.mark.parametrize(
    ("page", "made"),
    [
        ("README.md", "fields.npz"),
        ("docs/tutorial.md", "jet.png"),
        ("docs/cavity.md", "early.png"),
        ("docs/permeability.md", "rock.json"),
        ("docs/error-corrected.md", "sample.qasm"),
        ("docs/amplitude-estimation.md", "drag.qasm"),
        ("docs/phase-estimation.md", "phase.qasm"),
        ("docs/scattering.md", "scattering.qasm"),
        ("docs/random-media.md", "pack.qasm"),
        ("docs/transport.md", "dye.png"),
        ("docs/chips.md", "drop.json"),
        ("docs/hardware.md", "flow.png"),
        ("docs/python.md", "flow.qasm"),
    ],
)
def test_a_page_can_be_followed(cli, page, made):
    shutil.copytree(ROOT / "samples", "samples")
    names = {"__name__": "__main__"}
    for before, language, code in re.findall(
        r"(?s)(.*?)```(\w+)\n(.*?)```", (ROOT / page).read_text()
    ):
        if language == "toml":
            Path(re.search(r"Save this as `(.+?)`", before)[1]).write_text(code)
        elif language == "python":
            exec(code, names)
        else:
            for command in re.findall(r"(?m)(?:^|&& )stokesc (.*)$", code):
                ran = cli(command)
                # Of the pages' own flows, only those in the relaxed model have a gap.
                allowed = "(?!the model gap)" * (".toml" in command)
                warnings = re.findall(f"warning: {allowed}", ran.err)
                assert (ran.code, warnings) == (0, []), ran
    assert Path(made).stat().st_size


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_and_named_source_files_exist(page):
    text = page.read_text()
    links = [page.parent / link for link in re.findall(r"\]\((?!http)([^)#]+)", text)]
    sources = [
        ROOT / name for name in re.findall(r"`((?:compiler|ir|passes|emit)/[\w/]+\.py)`", text)
    ]
    assert [path for path in links + sources if not path.exists()] == []


def test_every_pass_is_described():
    text = (ROOT / "docs/compiler.md").read_text()
    assert [name for name in OPTIONAL_PASSES + REQUIRED_PASSES if f"| `{name}` |" not in text] == []


def test_the_citation_names_this_version():
    version = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"]
    assert f"\nversion: {version}\n" in (ROOT / "CITATION.cff").read_text()
