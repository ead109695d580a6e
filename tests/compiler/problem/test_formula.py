import contextlib
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from stokesc import InputError
from stokesc.problem.formula import Formula


def value(text):
    return float(Formula(text, 2, "force[0]")([np.array(3.0), np.array(5.0)], 8.0))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("2*x^2 + 1", 19),
        ("-x**2", -9),
        ("2^-1", 0.5),
        ("2^3^2", 512),
        ("1/2*L", 4),
        ("x0 + x1", 8),
        ("np.sin(π/2) − x²", -8),
        ("where(2 < x < 4, y, 0)", 5),
        ("x > 2 & y < 4 | x == 3", 1),
        ("(x > 2) - (y > 2) + (x < y)", 1),
        ("1 if not x > 4 else 7", 1),
        ("max(x, y) + erf(0) + sech(0) + y % 2", 7),
        ("9^9^9^9", math.inf),
        ("+".join(["1"] * 900), 900),
    ],
)
def test_values(text, expected):
    assert value(text) == expected


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("__import__('os').getcwd()", "only numbers"),
        ("x.real", "only numbers"),
        ("[1 for _ in x]", "only numbers"),
        ("lambda: 1", "only numbers"),
        ("'a'*9", "not a finite number"),
        ("sine(x)", "did you mean 'sin'"),
        ("z", "'z' is unknown"),
        ("2x", "products with"),
        ("0,5*x", "decimals with a point"),
        ("x # + y", "not a formula"),
        ("1j*x", "complex"),
        ("sin(x, y)", "takes 1"),
        ("u.npy", "file ="),
        ("(" * 60 + "x" + ")" * 60, "nests deeper"),
        ("x^" * 900 + "x", "nests deeper"),
        ("x" + " " * 5000, "longer than"),
    ],
)
def test_refusals_name_the_key_and_the_cause(text, words):
    with pytest.raises(InputError, match=r"force\[0\]") as raised:
        value(text)
    assert words in str(raised.value)


trees = st.recursive(
    st.sampled_from([("x", 3.0), ("y", 5.0), ("L", 8.0), ("0.25", 0.25)]),
    lambda inner: st.one_of(
        st.builds(lambda a, b: (f"({a[0]} - {b[0]})", a[1] - b[1]), inner, inner),
        st.builds(lambda a, b: (f"({a[0]}*{b[0]})", a[1] * b[1]), inner, inner),
        inner.map(lambda a: (f"cos({a[0]})", math.cos(a[1]))),
    ),
    max_leaves=12,
)


@given(trees)
def test_any_expression_has_its_value(tree):
    assert value(tree[0]) == pytest.approx(tree[1], abs=1e-6)


@settings(max_examples=300)
@given(st.text() | st.text("xy1e.+-*/^()<>=,& sincowhr[]:'\\\n"))
def test_any_text_gives_a_number_or_a_message(text):
    with contextlib.suppress(InputError):
        assert isinstance(value(text), float)
