"""This module parses formulas in x, y and z into a fixed set of operations.

They are never executed as Python.
"""

import ast
import math
import re
import warnings
from collections.abc import Callable, Sequence
from functools import reduce
from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np

from stokesc.errors import InputError, nearest, shown
from stokesc.ir.polynomial import Array
from stokesc.ir.words import counted
from stokesc.limits import MAX_FORMULA_LENGTH, MAX_FORMULA_NESTING


class _Apply(NamedTuple):
    function: Callable[..., Any]
    arity: int


def _erf(value: Array) -> Any:
    from scipy.special import erf

    return erf(value)


_UNARY = "sin cos tan sinh cosh tanh arcsin arccos arctan exp log log10 log2 sqrt abs"
_STEPS = "sign floor ceil round"
_FUNCTIONS = {name: _Apply(getattr(np, name), 1) for name in f"{_UNARY} {_STEPS}".split()} | {
    "asin": _Apply(np.arcsin, 1),
    "acos": _Apply(np.arccos, 1),
    "atan": _Apply(np.arctan, 1),
    "ln": _Apply(np.log, 1),
    "erf": _Apply(_erf, 1),
    "sech": _Apply(lambda value: 1 / np.cosh(value), 1),
    "heaviside": _Apply(lambda value: np.heaviside(value, 0.5), 1),
    "atan2": _Apply(np.arctan2, 2),
    "arctan2": _Apply(np.arctan2, 2),
    "hypot": _Apply(np.hypot, 2),
    "pow": _Apply(np.power, 2),
    "mod": _Apply(np.mod, 2),
    "min": _Apply(np.minimum, 2),
    "max": _Apply(np.maximum, 2),
    "minimum": _Apply(np.minimum, 2),
    "maximum": _Apply(np.maximum, 2),
    "where": _Apply(np.where, 3),
}
_OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: np.add,
    ast.Sub: np.subtract,
    ast.Mult: np.multiply,
    ast.Div: np.divide,
    ast.FloorDiv: np.floor_divide,
    ast.Mod: np.mod,
    ast.Pow: np.power,
    ast.USub: np.negative,
    ast.UAdd: np.positive,
    ast.Not: np.logical_not,
    ast.And: np.logical_and,
    ast.Or: np.logical_or,
    ast.Lt: np.less,
    ast.LtE: np.less_equal,
    ast.Gt: np.greater,
    ast.GtE: np.greater_equal,
    ast.Eq: np.equal,
    ast.NotEq: np.not_equal,
}
_TYPED_AS = {"^": "**", "−": "-", "–": "-", "×": "*", "·": "*", "π": "pi", "²": "**2", "³": "**3"}
_TYPED_AS |= {"≤": "<=", "≥": ">="}
_CONSTANTS = {"pi": math.pi, "e": math.e}


class Formula:
    """This is a formula for one field of a d-dimensional problem. `key` names it in messages."""

    def __init__(self, text: str, d: int, key: str) -> None:
        self.text = text
        self._key = key
        self._axes = {f"x{axis}": axis for axis in range(d)} | dict(
            zip("xyz", range(d), strict=False)
        )
        self._sides = {f"L{name}": axis for name, axis in zip("xyz", range(d), strict=False)}
        self._sides |= {"L": 0} if d else {}
        self._postfix: list[float | str | _Apply] = []
        pending: list[tuple[ast.expr | _Apply, int]] = [(self._parse(), 0)]
        while pending:
            node, waiting = pending.pop()
            if waiting > 2 * MAX_FORMULA_NESTING:
                raise self._too_deep()
            if isinstance(node, _Apply):
                self._postfix.append(node)
            elif isinstance(node, ast.Constant | ast.Name):
                self._postfix.append(self._leaf(node))
            else:
                function, operands = self._operation(node)
                pending.append((_Apply(function, len(operands)), 0))
                pending += reversed([(o, waiting + i) for i, o in enumerate(operands)])

    @property
    def axes(self) -> frozenset[int]:
        """Return the axes whose coordinate the formula names."""
        return frozenset(axis for name, axis in self._axes.items() if name in self._postfix)

    def __call__(self, coordinates: Sequence[Array], length: float | Sequence[float]) -> Array:
        """Evaluate the formula at the `coordinates`.

        `length` is the box's side, or one for each axis.
        """
        sides = np.broadcast_to(length, len(coordinates))
        if "L" in self._postfix and np.ptp(sides):
            raise self._error("the sides of the box differ, so write Lx, Ly or Lz in place of L")
        names = {name: coordinates[axis] for name, axis in self._axes.items()}
        names |= {name: sides[axis] for name, axis in self._sides.items()}
        stack: list[Array] = []
        with np.errstate(all="ignore"):
            for item in self._postfix:
                if isinstance(item, _Apply):
                    value = item.function(*stack[-item.arity :])
                    del stack[-item.arity :]
                else:
                    value = names[item] if isinstance(item, str) else item
                stack.append(np.asarray(value, dtype=float))
        return stack[0]

    def _error(self, cause: str) -> InputError:
        return InputError(f"{self._key} = {shown(self.text)}: {cause}")

    def _too_deep(self) -> InputError:
        return self._error(f"it nests deeper than the limit of {MAX_FORMULA_NESTING}; simplify it")

    def _parse(self) -> ast.expr:
        if len(self.text) > MAX_FORMULA_LENGTH:
            raise self._error(
                f"it is longer than the limit of {MAX_FORMULA_LENGTH:,} characters; use a file"
            )
        if re.search(r"\.(np[yz]|[ct]sv|txt|dat|mat|vt[ikrsu]|h5|nc)\s*$", self.text):
            raise self._error('to read a file, write { file = "NAME" }')
        depths = accumulate((c == "(") - (c == ")") for c in self.text)
        if max(depths, default=0) > MAX_FORMULA_NESTING:
            raise self._too_deep()
        text = re.sub(r"\b(np|numpy|math)\.", "", self.text.translate(str.maketrans(_TYPED_AS)))
        # As words, & and | bind more loosely than comparisons, which is what people mean.
        text = re.sub(r"\|\|?", " or ", re.sub("&&?", " and ", text)).replace("#", "$")
        try:
            with warnings.catch_warnings(action="ignore"):
                return ast.parse(" ".join(text.split()), mode="eval").body
        except (RecursionError, MemoryError):
            raise self._too_deep() from None
        except (SyntaxError, ValueError):
            raise self._error(
                "it is not a formula; check the brackets, and write products with *, as in 2*x"
            ) from None

    def _leaf(self, node: ast.Constant | ast.Name) -> float | str:
        if isinstance(node, ast.Constant):
            if isinstance(node.value, complex):
                raise self._error("it is complex; fields must be real")
            if not isinstance(node.value, int | float) or abs(node.value) > 1e308:
                raise self._error(f"{shown(node.value)} is not a finite number")
            return float(node.value)
        if node.id in _CONSTANTS:
            return _CONSTANTS[node.id]
        if node.id not in (*self._axes, *self._sides):
            known = ", ".join([*self._axes, *self._sides, *_CONSTANTS])
            raise self._error(f"the name {shown(node.id)} is unknown; use one of {known}")
        return node.id

    def _operation(self, node: ast.expr) -> tuple[Callable[..., Any], list[ast.expr]]:
        match node:
            case ast.BinOp(left, op, right) if type(op) in _OPERATORS:
                return _OPERATORS[type(op)], [left, right]
            case ast.UnaryOp(op, operand) if type(op) in _OPERATORS:
                return _OPERATORS[type(op)], [operand]
            case ast.BoolOp(op, values):
                join = _OPERATORS[type(op)]
                return lambda *truths: reduce(join, truths), values
            case ast.Compare(left, ops, rest) if all(type(op) in _OPERATORS for op in ops):
                tests = [_OPERATORS[type(op)] for op in ops]
                return lambda *sides: _chain(tests, sides), [left, *rest]
            case ast.IfExp(test, body, otherwise):
                return np.where, [test, body, otherwise]
            case ast.Call(ast.Name(name), arguments, []):
                if name not in _FUNCTIONS:
                    raise self._error(f"{shown(name)} is no function; {nearest(name, _FUNCTIONS)}")
                function, arity = _FUNCTIONS[name]
                if len(arguments) != arity:
                    wanted = counted(arity, "argument")
                    raise self._error(f"{name} takes {wanted}, not {len(arguments)}")
                return function, arguments
            case ast.Tuple():
                raise self._error("it has a stray comma; write decimals with a point")
        raise self._error("it may hold only numbers, names, arithmetic, comparisons and functions")


def constant(key: str, given: object) -> object:
    """Return the value of a formula such as "2*pi", or of each in a list.

    Anything else stays as it is.
    """
    if isinstance(given, list | tuple | np.ndarray) and np.iterable(given):
        return [constant(key, entry) for entry in given]
    if not isinstance(given, str):
        return given
    try:
        value = float(given)
    except ValueError:
        if not re.search(r"\d|\b(pi|e)\b|π", given):
            raise InputError(
                f"{key} = {shown(given)} is no number; write digits, or a formula such as 2*pi"
            ) from None
        value = float(Formula(given, 0, key)([], ()))
    return int(value) if value.is_integer() and abs(value) < 2**53 else value


def _chain(tests: Sequence[Callable[..., Any]], sides: Sequence[Array]) -> Any:
    return reduce(np.logical_and, (test(*sides[i : i + 2]) for i, test in enumerate(tests)))
