"""`verify` judges a file by its gates: a harmless edit passes, and a lost result fails."""

import re
from functools import cache

import pytest

import stokesc

CHANNEL = {"nx": 2, "time": "steady", "force": [1, 0], "boundary": {"y": "wall"}}
DISC = {"nx": 2, "time": "steady", "force": [1, 0], "solid": "(x-.4)^2 + (y-.4)^2 < .07"}
MEASURED = {"measure": "mean", "tol": 0.1, "uncompute": "measure"}
KINDS = {
    "relaxed": ({"nx": 2, "velocity": ["sin(2*pi*y/L)", 0]}, {"order": 2}),
    "walls": (DISC, {"tol": 0.1}),
    "measured uncomputation": (DISC, MEASURED),
    "amplitudes": (CHANNEL, {"measure": "mean", "tol": 0.1, "amplify": True}),
    "amplitudes, measured": (DISC, MEASURED | {"amplify": True}),
    "phase": (DISC, MEASURED | {"phase_estimation": True}),
    "phase, a force that varies": (
        DISC | {"force": ["1 + x*y", "x"], "weights": ["1 + x*y", "x"]},
        MEASURED | {"phase_estimation": True, "measure": "weighted"},
    ),
    "parts": (DISC, MEASURED | {"phase_estimation": True, "measure": "permeability"}),
}


@cache
def text_of(kind):
    flow, options = KINDS[kind]
    return stokesc.compile(stokesc.Problem(**flow), **options).qasm()


def verified(tmp_path, text):
    (tmp_path / "edited.qasm").write_text(text)
    return stokesc.verify(tmp_path / "edited.qasm")


def first_qubit(text):
    return re.search(r"qubit\[\d+\] (\w+);", text)[1] + "[0]"


@pytest.mark.parametrize("kind", KINDS)
def test_barriers_and_lost_comments_change_nothing(tmp_path, kind):
    text = text_of(kind)
    edited = re.sub(r"(?m)^ *//(?! stokesc: ).*\n", "", text)
    barrier = f"barrier {first_qubit(text)};"
    edited = re.sub(r"(?m)^(meas\[\d+\] = .*|reset .*)$", rf"{barrier}\n\1\nbarrier;", edited)
    assert "barrier" in edited and edited.count("//") == 1
    found = verified(tmp_path, edited)
    assert found.passed
    assert found.errors == pytest.approx(verified(tmp_path, text).errors, abs=1e-9)


@pytest.mark.parametrize("kind", ["phase", "amplitudes, measured"])
def test_damage_is_still_found_without_the_comments(tmp_path, kind):
    bare = re.sub(r"(?m)^ *//(?! stokesc: ).*\n", "", text_of(kind))
    head, loop, body = bare.partition("for int")
    line = re.search(r"(?m)^ccx .*\n", body)[0]
    try:
        assert not verified(tmp_path, head + loop + body.replace(line, "", 1)).passed
    except stokesc.InputError as refusal:
        assert "compile it again" in str(refusal)


@pytest.mark.parametrize("kind", KINDS)
def test_an_overwritten_result_fails(cli, tmp_path, kind):
    text = text_of(kind)
    found = verified(tmp_path, f"{text}meas[0] = measure {first_qubit(text)};\n")
    assert not found.passed and "overwrites the result's bit 0" in str(found)
    assert cli("verify edited.qasm").code == 1
    cli("simulate edited.qasm").refused("overwrites")


def test_uncomputation_may_not_borrow_a_bit_that_holds_a_result(tmp_path):
    main_run, reset, timing_run = text_of("phase").partition("\nreset ")
    borrowed = re.search(r"meas\[\d+\] = measure ancilla.*\nif \(meas\[\d+\]\)", timing_run)[0]
    timing_run = timing_run.replace(borrowed, re.sub(r"meas\[\d+\]", "meas[2]", borrowed), 1)
    assert verified(tmp_path, main_run + reset + timing_run).faults == (
        "a later measurement overwrites the result's bit 2",
    )
