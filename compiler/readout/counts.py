"""This module reads counts as users bring them.

It works out what their keys mean, and whether they are shots or probabilities.
"""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from numbers import Integral, Real
from pathlib import Path
from typing import Any, Self

import numpy as np

from stokesc.errors import InputError, shown
from stokesc.files import parse_json, read_text
from stokesc.ir.polynomial import Array
from stokesc.readout.count_forms import FORMS, unwrapped, wrong_width

_TUPLE = re.compile(r"[(\[]?[01](?:,[01])+,?[)\]]?")
_PERCENT_SLACK = 5


@dataclass(frozen=True)
class Counts:
    """This holds the weight of each outcome, with classical bit 0 as the lowest bit of its key.

    `from_tuples` says that the keys were tuples of bits, which tools write in either order.
    """

    weights: Mapping[int, float]
    width: int
    from_tuples: bool = False

    @classmethod
    def drawn(cls, probabilities: Array, shots: int, random: np.random.Generator) -> Self:
        """Draw `shots` from `probabilities`, which has an entry for every outcome."""
        hits = random.multinomial(shots, probabilities / probabilities.sum())
        weights = {int(outcome): int(hits[outcome]) for outcome in np.flatnonzero(hits)}
        return cls(weights, len(probabilities).bit_length() - 1)

    @property
    def total(self) -> float:
        return math.fsum(self.weights.values())

    @property
    def are_whole(self) -> bool:
        return all(weight == round(weight) for weight in self.weights.values())

    @property
    def shots(self) -> float:
        """Return the number of shots.

        It is infinite for probabilities or percentages, which say nothing of the shots.
        """
        total = self.total
        too_few = total < max(2, sum(weight != 0 for weight in self.weights.values()))
        are_shares = too_few or abs(total - 100) <= _PERCENT_SLACK
        return math.inf if are_shares and not self.are_whole else total

    def frequencies(self) -> tuple[Array, Array]:
        """Return the outcomes, rising, and their shares of the total."""
        outcomes = sorted(self.weights)
        return np.array(outcomes), np.array(
            [self.weights[outcome] for outcome in outcomes]
        ) / self.total

    def part(self, first: int, width: int) -> "Counts":
        """Return the counts of `width` bits, from the bit `first` on."""
        weights: dict[int, float] = {}
        for outcome, weight in self.weights.items():
            key = outcome >> first & (1 << width) - 1
            weights[key] = weights.get(key, 0) + weight
        return Counts(weights, width)

    def reversed(self) -> "Counts":
        reversed_bits = {
            int(f"{key:0{self.width}b}"[::-1], 2): n for key, n in self.weights.items()
        }
        return replace(self, weights=reversed_bits, from_tuples=False)


def read_counts(path: Path, width: int) -> Counts:
    """Read the counts of a circuit that measures `width` bits from a file."""
    return parse_counts(read_text(path), width, path)


def parse_counts(text: str, width: int, name: object) -> Counts:
    """Parse counts from JSON or from lines of bit strings. `name` is their source in messages."""
    if not text.strip():
        raise InputError(f"{name} is empty; {FORMS}")
    if re.fullmatch(r"[01\s]+", text):
        return as_counts([line for line in text.split("\n") if line.strip()], width, name)
    if '"' not in text:
        # What print(counts) shows.
        text = re.sub(r"^\s*Counter\((\{[^{}]*\})\)\s*$", r"\1", text.replace("'", '"'))
        text = re.sub(r"(?<=[{,])\s*(\([01, ]+\)|\d+)\s*:", r'"\1":', text)
    return as_counts(parse_json(text, name, object_pairs_hook=_adding_repeats), width, name)


def _adding_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Add up repeated keys.

    Counts pasted together may repeat an outcome, and a JSON reader would keep only the last.
    """
    table: dict[str, Any] = {}
    for key, value in pairs:
        both_counts = all(
            type(count) in (int, float) and 0 <= count < 1e30
            for count in (table.get(key, -1), value)
        )
        table[key] = table[key] + value if both_counts else value
    return table


def as_counts(given: Any, width: int, name: object = "the counts") -> Counts:
    """Return the counts that were `given` in any SDK's form, for a circuit that measures `width`
    bits.
    """
    table = unwrapped(given, width, name)
    keys = [_spelt(key) for key in table]
    from_tuples = any(_TUPLE.fullmatch(key) for key in keys)
    keys = [re.sub(r"\D", "", key) if _TUPLE.fullmatch(key) else key for key in keys]
    base = 2 if from_tuples else _base_of_digits(keys, width, name)
    weights: dict[int, float] = {}
    for key, shots in zip(keys, table.values(), strict=True):
        outcome = _outcome(key, base, width, name)
        weights[outcome] = weights.get(outcome, 0.0) + _weight(key, shots, name)
    counts = Counts(weights, width, from_tuples)
    # Mitigation leaves negative quasi-probabilities, but no count of shots is negative.
    if counts.are_whole and (lowest := min(weights.values(), default=0)) < 0:
        raise InputError(f"{name}: an outcome has the count {lowest:g}; counts are numbers from 0")
    if counts.total <= 1e-9 * math.fsum(map(abs, weights.values())):
        raise InputError(f"{name} holds no shots; {FORMS}")
    return counts


def _spelt(key: object) -> str:
    if isinstance(key, Integral):
        return hex(int(key))
    text = re.sub(r"np\.u?int\d+\(([01])\)", r"\1", str(key))
    return "".join(text.split()).replace("_", "").lower()


def _base_of_digits(keys: list[str], width: int, name: object) -> int:
    """Return whether the keys are binary or decimal. JSON turns integer keys into decimal digits,
    so 10 or 101 may be either.
    """
    digits = [key for key in keys if re.fullmatch("[0-9]+", key)]
    if all(len(key) == width and not key.strip("01") for key in digits):
        return 2
    may_be_decimal = all(re.fullmatch("0|[1-9][0-9]{0,29}", key) for key in digits)
    if may_be_decimal and any(key.strip("01") for key in digits):
        return 10
    if may_be_decimal and max(map(int, digits)) < 2**width:
        raise InputError(
            f"{name}: the key {shown(max(digits, key=len))} could be read in two ways, as bits or "
            f"as a decimal number; write all {width} bits of each outcome, or hexadecimal like 0x5"
        )
    return 2


def _outcome(key: str, base: int, width: int, name: object) -> int:
    if re.fullmatch(r"0x[0-9a-f]+|0b[01]+", key):
        outcome = int(key, 0)
    elif base == 10 and re.fullmatch("[0-9]+", key):
        outcome = int(key)
    elif not re.fullmatch(r"[01]+", key):
        raise InputError(f"{name}: {shown(key)} is neither bits nor a whole number; {FORMS}")
    elif len(key) != width:
        raise wrong_width(len(key), width, name)
    else:
        outcome = int(key, 2)
    if outcome.bit_length() > width:
        raise wrong_width(outcome.bit_length(), width, name)
    return outcome


def _weight(key: str, shots: Any, name: object) -> float:
    if isinstance(shots, np.ndarray) and shots.ndim == 0:
        shots = shots.item()
    if isinstance(shots, str) and re.fullmatch(r"\s*[0-9]{1,18}(\.[0-9]+)?\s*", shots):
        shots = float(shots)
    if isinstance(shots, bool) or not isinstance(shots, Real) or not abs(shots) < 1e30:  # type: ignore[operator]
        raise InputError(f"{name}: {shown(key)} has the count {shown(shots)}; give a number")
    return float(shots)
