"""The README's figures are those that the product gives, for the cases that are quick."""

import re
from pathlib import Path

import pytest

import stokesc

ROOT = Path(__file__).parent.parent
README = (ROOT / "README.md").read_text()
SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")


def cells_of(start):
    """Return the cells after the first one, in the table's row that starts so."""
    (row,) = [line for line in README.splitlines() if line.startswith(f"| {start}")]
    return [cell.strip() for cell in row.split("|")[2:-1]]


def number(cell):
    return float(cell.replace(",", "").replace("·10", "e").translate(SUPERSCRIPTS))


def two_digits(value):
    return float(f"{value:.2g}")


def sample(name):
    return stokesc.Problem.from_file(ROOT / "samples" / name)


@pytest.mark.parametrize(
    ("start", "problem", "general"),
    [
        ("The paper's vortex", stokesc.Problem.vortex, {"band": "full"}),
        (
            "The vortex, in",
            lambda: stokesc.Problem.vortex(model="incompressible"),
            {"band": "full"},
        ),
        ("Poiseuille", lambda: sample("channel.toml"), {"disable_pass": ["mirror-walls"]}),
        ("The lid-driven", lambda: sample("cavity.toml"), None),
    ],
)
def test_the_table_of_cnots(start, problem, general):
    cnots, for_general_data, shots = cells_of(start)
    report = stokesc.compile(problem()).report
    assert (report["cx"], two_digits(report["shots"])) == (number(cnots), number(shots))
    if general:
        assert stokesc.compile(problem(), **general).report["cx"] == number(for_general_data)


def test_the_table_of_t_gates():
    t_gates, qubits = cells_of("An array of discs")[:2]
    report = stokesc.compile(sample("discs.toml"), measure="mean", phase_estimation=True).report
    assert (two_digits(report["t_total"]), report["qubits"]) == (number(t_gates), number(qubits))


def test_the_model_gap_and_the_papers_count(vortex):
    gap = vortex.report["model_error"]
    assert (
        f"{gap['velocity']:.1%} from Stokes flow in velocity, and {gap['pressure']:.1%}" in README
    )
    assert f"{vortex.report['paper']['cx'] / 1e6:.1f} million CNOTs by the paper's count" in README


def test_the_terms_and_the_rows_of_the_three_passes(cli):
    (command,) = re.findall(r"stokesc (compile .*--print-after.*)", README)
    ran = cli(command)
    printed = " ".join((ran.out + ran.err).split())
    for line in re.search(r"(?s)```text\n(.*?)\n```", README)[1].splitlines():
        assert line.strip() in printed
    for name in ("group-commuting", "cancel-ladders", "decompose-mcrz"):
        before, after, did = cells_of(f"`{name}`")
        assert re.search(rf"{name} \* {before} {after} [\d.]+ {did}", printed)
