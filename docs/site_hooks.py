"""What the site adds to the manual's pages: the README, the notebook's run, the API, formulas."""

import json
import re
from pathlib import Path
from tempfile import TemporaryDirectory

import nbformat
from latex2mathml.converter import convert
from mkdocs.structure.files import File
from nbconvert import MarkdownExporter
from nbconvert.preprocessors import ExecutePreprocessor

import stokesc

DOCS = Path(__file__).parent
# A link as it works in the repository, and its page on the site.
MOVED = {
    "docs/": "",
    "../README.md": "index.md",
    "CONTRIBUTING.md": "contributing.md",
    "rock.ipynb": "rock.md",
}


def on_files(files, config):
    made = {
        "index.md": (DOCS.parent / "README.md").read_text(encoding="utf-8"),
        "contributing.md": (DOCS.parent / "CONTRIBUTING.md").read_text(encoding="utf-8"),
        "api.md": api_page(),
        **notebook_files(DOCS / "rock.ipynb"),
    }
    for name, content in made.items():
        files.append(File.generated(config, name, content=content))
    return files


def on_page_markdown(markdown, **_):
    for link, page in MOVED.items():
        markdown = markdown.replace(f"]({link}", f"]({page}")
    # Browsers draw MathML themselves, so no script is needed.
    return re.sub(
        r"(?s)```math\n(.*?)```",
        lambda found: f'<div class="formula">{convert(found[1], display="block")}</div>',
        markdown,
    )


def api_page():
    """The names and members that the table in python.md promises, from their docstrings."""
    table = (DOCS / "python.md").read_text(encoding="utf-8")
    entries = ["# Python API\n\n[Use Python](python.md) has examples."]
    for name in sorted(stokesc.__all__, key=lambda name: table.index(f"`{name}")):
        public = getattr(stokesc, name)
        # Methods and properties. Plain attributes are in the class's own docstring.
        members = [
            member
            for member, value in vars(public).items()
            if hasattr(value, "__get__") and re.search(rf"`(\w*\.)?{member}[`(]", table)
        ]
        # Users make a Problem themselves, and get the other classes from functions.
        options = {"members": members or False, "merge_init_into_class": name == "Problem"}
        entries.append(f"::: stokesc.{name}\n    options: {json.dumps(options)}")
    return "\n\n".join(entries)


def notebook_files(path):
    """The notebook after a run, as a page and its pictures. A cell that fails stops the build."""
    notebook = nbformat.read(path, as_version=4)
    with TemporaryDirectory() as folder:
        runner = ExecutePreprocessor(timeout=600, coalesce_streams=True)
        runner.preprocess(notebook, {"metadata": {"path": folder}})
    page, resources = MarkdownExporter().from_notebook_node(notebook)
    download = f'\n\n<a href="../{path.name}" download>Download this notebook</a>\n'
    return {f"{path.stem}.md": page + download, **resources["outputs"]}
