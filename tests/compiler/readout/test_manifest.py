import contextlib
import json
import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import stokesc
from stokesc.readout.counts import Counts
from stokesc.readout.decoder import decode_counts
from stokesc.running.circuit_file import parse_circuit_text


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


@settings(max_examples=600)
@given(data=st.data(), of_a_walk=st.booleans())
def test_any_damage_gives_fields_or_a_message(sample_on_boston, stokes_vortex, data, of_a_walk):
    stored = manifest_in((stokes_vortex if of_a_walk else sample_on_boston).qasm())
    *path, last = data.draw(st.sampled_from(list(places(stored))[1:]))
    parent = stored
    for key in path:
        parent = parent[key]
    parent[last] = data.draw(
        st.sampled_from([None, -1, 0, 2, 40, 10**30, 0.5, float("nan"), "x", [], {}, [7]])
    )
    with contextlib.suppress(stokesc.InputError):
        manifest = parse_circuit_text("// stokesc: " + json.dumps(stored), "f").manifest
        assert np.isfinite(
            decode_counts(Counts({0: 0.5, 1: 0.5}, 9), manifest.decoder("f")).u
        ).all()


def test_the_manifest_holds_no_solution(vortex):
    assert len(list(places(manifest_in(vortex.qasm())))) < 90


def test_a_newer_version_asks_for_an_upgrade(vortex):
    with pytest.raises(stokesc.InputError, match="upgrade stokesc"):
        parse_circuit_text(vortex.qasm().replace('"version":1', '"version":3'), "f")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_saved_on_windows_verifies(vortex, tmp_path, encoding):
    (tmp_path / "f.qasm").write_bytes(
        (vortex.qasm() + "// geprüft\n").replace("\n", "\r\n").encode(encoding)
    )
    assert stokesc.verify(tmp_path / "f.qasm").passed


@pytest.mark.parametrize("wave", ["[1]", "[1,1,1]", "[1,40]"])
def test_a_wave_that_does_not_fit_the_grid_is_refused(vortex, wave):
    damaged = vortex.qasm().replace('"waves":[', f'"waves":[{wave},')
    with pytest.raises(stokesc.InputError, match="manifest"):
        parse_circuit_text(damaged, "f")
