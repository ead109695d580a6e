"""Numbers that are typed with their units."""

import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

import stokesc
from stokesc import quantities
from stokesc.problem.formula import Formula
from stokesc.quantities import converted, has_unit

SOLID = "abs(x/Lx - 0.5) < 0.2 and y < Ly/2"
TYPED = {
    "length": ["0.4 mm", "250 um"],
    "depth": "25 µm",
    "density": "1.2 g/cm3",
    "dynamic_viscosity": "3 cP",
    "brinkman": "70 um^2",
    "force": [0, "-981 cm/s²"],
    "boundary": {"y": "wall", "x-": {"pump": "6 uL/min"}, "x+": {"pressure": "20 mbar"}},
}
IN_SI = {
    "length": [0.4e-3, 250e-6],
    "depth": 25e-6,
    "density": 1200,
    "dynamic_viscosity": 3e-3,
    "brinkman": 70e-12,
    "force": [0, -9.81],
    "boundary": {"y": "wall", "x-": {"pump": 1e-10}, "x+": {"pressure": 2000}},
    "units": {"system": "SI"},
}


def steady(**keys):
    return stokesc.Problem(nx=2, time="steady", solid=SOLID, **keys)


def test_units_give_the_very_circuit_of_si_numbers():
    typed, plain = (stokesc.compile(steady(**keys), tol=0.1).qasm() for keys in (TYPED, IN_SI))
    assert typed == plain


def test_flags_take_units_in_every_model(cli):
    typed = cli("compile --nx 2 --length", "400 cm", "--time", "300 ms", "--dt", "0.1 s")
    assert typed.out == cli("compile --nx 2 --length 4 --time 0.3 --dt 0.1").out != ""
    keys = {"nx": [2], "velocity": ["1 mm/s"], "dye": "x", "length": "1 mm", "time": "0.5 s"}
    assert stokesc.Problem(**keys, diffusivity="100 um^2/s").parameters.diffusivity == 1e-10


@pytest.mark.parametrize(
    ("text", "dimension", "value"),
    [
        ("100 mD", quantities.PERMEABILITY, 9.869233e-14),
        ("60 rpm", quantities.RATE, 1),
        ("6.2831853 rad/s", quantities.RATE, 1),
        ("51/s", quantities.RATE, 51),
        ("1 psi", quantities.PRESSURE, 6894.757),
        ("1 kg/(m*s)", quantities.DYNAMIC_VISCOSITY, 1),
        ("2 mPa s", quantities.DYNAMIC_VISCOSITY, 2e-3),
        ("1e3 kg m^-3", quantities.DENSITY, 1000),
        ("3.6 L/h", quantities.FLOW_RATES[3], 1e-6),
    ],
)
def test_the_spellings_that_people_use(text, dimension, value):
    assert converted("frequency", text, dimension) == pytest.approx(value, rel=1e-6, abs=0)


def test_another_unit_of_length_and_pints_own_quantities():
    import pint

    problem = steady(length=pint.Quantity(2.0, "cm"), force=["1 m/s^2", 0], units={"length": "mm"})
    assert (problem.parameters.length, problem.force[0].source) == (20, "1000.0")
    assert "converted to mm, kg and s" in " ".join(stokesc.preview(problem).warnings)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"depth": "25 s"}, 'depth = .* wrong dimension; write it like "25 um"'),
        ({"viscosity": "1 cP"}, "viscosity = .* wrong dimension"),
        ({"depth": "25 umm"}, "unknown unit"),
        ({"decay": "1 rad/s"}, "wrong dimension"),
        ({"depth": "1e999 m"}, "too large"),
        ({"boundary": TYPED["boundary"]}, "pump has the wrong dimension.*depth"),
        ({"boundary": {"x": {"pressure": "3 mm"}}}, 'x: pressure = .*"20 mbar"'),
    ],
)
def test_a_wrong_unit_is_refused_with_an_example(keys, words):
    with pytest.raises(stokesc.InputError, match=words):
        steady(**keys)


def test_a_pressure_in_pascals_needs_a_density():
    problem = steady(boundary={"x-": {"pressure": "1 Pa"}, "x+": {"pressure": 0}})
    assert "no density" in " ".join(stokesc.preview(problem).warnings)


PIECES = [
    "1",
    "0",
    "2.5",
    "e",
    "x",
    "b",
    "L",
    "Lx",
    "pi",
    "/",
    "*",
    "^",
    "²",
    " ",
    " or ",
    "m",
    "s",
    "-",
]


@given(st.lists(st.sampled_from(PIECES), max_size=6).map("".join))
def test_a_valid_formula_stays_one(text):
    try:
        Formula(text, 3, "key")
    except stokesc.InputError:
        return
    assert not has_unit(text)


def test_pint_is_imported_only_where_a_unit_appears():
    code = (
        "import stokesc, sys; stokesc.Problem.vortex(length='2*pi'); print('pint' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "False"
