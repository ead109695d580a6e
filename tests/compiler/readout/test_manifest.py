import contextlib
import json
import re
from pathlib import Path

import numpy as np
import pytest

import stokesc
from stokesc.ir.polynomial import mask_of
from stokesc.readout.counts import Counts
from stokesc.readout.decoder import decode_counts
from stokesc.running.sources import parse_circuit_text

STORED = Path(__file__).parents[2] / "stored"


def manifest_in(text):
    (line,) = re.findall(r"(?m)^// stokesc: (.*)$", text)
    return json.loads(line)


def places(tree, path=()):
    yield path
    children = (
        tree.items()
        if isinstance(tree, dict)
        else enumerate(tree)
        if isinstance(tree, list)
        else ()
    )
    for key, child in children:
        yield from places(child, (*path, key))


def damaged(text):
    """The manifest with each of its entries replaced, in turn, by each of some wrong values."""
    for *path, last in list(places(manifest_in(text)))[1:]:
        for value in (None, -1, 0, 2, 40, 10**30, 0.5, float("nan"), "x", [], {}, [7]):
            stored = parent = manifest_in(text)
            for key in path:
                parent = parent[key]
            parent[last] = value
            yield "// stokesc: " + json.dumps(stored)


@pytest.mark.parametrize(
    "name", ["current", "band", "waves", "channel", "mean", "inlet", "energy", "mirror"]
)
def test_any_damage_gives_a_result_or_a_message(sample_on_boston, name):
    stored = [path.read_text() for path in STORED.glob(f"*/{name}.qasm")]
    text = stored[0] if stored else sample_on_boston.qasm()
    readout = manifest_in(text)["readout"]
    kept = mask_of(readout.get("ones", []) + readout.get("odd", [])[:1]) or 1
    decoded = 0
    for line in damaged(text):
        with contextlib.suppress(stokesc.InputError):
            manifest = parse_circuit_text(line, "f").manifest
            counts = Counts({0: 0.5, kept % 2**manifest.layout.qubits: 0.5}, manifest.layout.qubits)
            found = decode_counts(counts, manifest.decoder("f"))
            assert np.isfinite(found.value if name in ("mean", "energy") else found.u).all()
            decoded += 1
    assert decoded


def test_the_manifest_holds_no_solution(vortex):
    assert len(list(places(manifest_in(vortex.qasm())))) < 90


def test_a_newer_version_asks_for_an_upgrade(vortex):
    with pytest.raises(stokesc.InputError, match="upgrade stokesc"):
        parse_circuit_text(vortex.qasm().replace('"version":1', '"version":99'), "f")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_saved_on_windows_verifies(vortex, tmp_path, encoding):
    (tmp_path / "f.qasm").write_bytes(
        (vortex.qasm() + "// geprüft\n").replace("\n", "\r\n").encode(encoding)
    )
    assert stokesc.verify(tmp_path / "f.qasm").passed


@pytest.mark.parametrize("wave", ["[1]", "[1,1,1]", "[1,40]"])
def test_a_wave_that_does_not_fit_the_grid_is_refused(vortex, wave):
    text = vortex.qasm().replace('"waves":[', f'"waves":[{wave},')
    with pytest.raises(stokesc.InputError, match="manifest"):
        parse_circuit_text(text, "f")
