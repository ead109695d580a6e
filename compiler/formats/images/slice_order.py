"""This module orders a volume's slices by the numbers in their names."""

import re
from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from stokesc.errors import InputError

# What may stand between a number's whole part and its decimals, in the order in which it is tried.
# A point may also part two counters, as in 1.9 and 1.10, and some write 0p25 or 0_25 for 0.25.
_DECIMAL_MARKS = (r"[.,]", r"(?!)", r"[.,p_]")
# Steps count as even within this factor, since heights such as 0.33 and 0.67 are rounded.
_EVEN = Decimal("1.5")


class _Numbering(NamedTuple):
    """This is one way to read the numbers of a series.

    It lists each slice with its numbers, in their order.
    """

    slices: list[tuple[tuple[Decimal, ...], Path]]

    @property
    def steps(self) -> list[Decimal]:
        totals = [sum(numbers, Decimal()) for numbers, _ in self.slices]
        return [after - before for before, after in pairwise(totals)]

    @property
    def is_even(self) -> bool:
        return not self.steps or 0 < max(self.steps) < _EVEN * min(self.steps)


def in_order(pictures: Sequence[Path], path: Path) -> tuple[list[Path], list[str]]:
    """Sort the `pictures` that `path` names by their numbers, and warn of any doubt in that order.

    Of the ways to read the numbers, the first one that spaces the slices evenly is taken.
    """
    numberings = [_numbering(pictures, marks) for marks in _DECIMAL_MARKS]
    readings = [numbering for numbering in numberings if numbering]
    if not readings:
        series = {_number_pattern(_DECIMAL_MARKS[0]).sub("*", p.name.lower()) for p in pictures}
        first, second = sorted(series)[:2]
        raise InputError(
            f"{path} holds pictures of several series, such as {first} and {second}; name one by "
            'a pattern, such as file = "slices/scan_*.png"'
        )
    chosen = next((numbering for numbering in readings if numbering.is_even), readings[0])
    for (before, first_file), (after, second_file) in pairwise(chosen.slices):
        if before == after:
            raise InputError(
                f"{first_file.name} and {second_file.name} in {path} have the same number; remove "
                "or rename one of them"
            )
    files = [file for _, file in chosen.slices]
    warnings = []
    if not chosen.is_even:
        jump = chosen.steps.index(max(chosen.steps))
        warnings.append(
            f"the slices' numbers jump after {files[jump].name} to {files[jump + 1].name}; add any "
            "that are missing, or number them 0, 1, 2 and so on"
        )
    first_numbers, last_numbers = chosen.slices[0][0], chosen.slices[-1][0]
    if any(first < last < 0 for first, last in zip(first_numbers, last_numbers, strict=True)):
        warnings.append(
            f"the slices' numbers are read as negative, so {files[0].name} is z = 0; if the hyphen "
            "is no minus sign, rename them without it"
        )
    return files, warnings


def _number_pattern(decimal_marks: str) -> re.Pattern[str]:
    return re.compile(rf"([-+−]*)(\d+)(?:{decimal_marks}(\d+))?(e[-+]\d{{1,2}}(?!\d))?")


def _numbering(pictures: Sequence[Path], decimal_marks: str) -> _Numbering | None:
    """Return None if the names differ in more than their numbers."""
    pattern = _number_pattern(decimal_marks)
    names = [picture.name.lower() for picture in pictures]
    if len({pattern.sub("*", name) for name in names}) > 1:
        return None
    columns = zip(*(pattern.finditer(name) for name in names), strict=True)
    values = [_signed_values(column) for column in columns]
    numbers = [tuple(column[index] for column in values) for index in range(len(pictures))]
    return _Numbering(sorted(zip(numbers, pictures, strict=True)))


def _signed_values(column: Sequence[re.Match[str]]) -> list[Decimal]:
    """Return the values that one number has in all the names.

    A hyphen that joins every one of them to a word, as in slice-7, is no minus sign.
    """
    joins_a_word = all(
        found[1].startswith("-") and found.string[: found.start()][-1:].isalnum()
        for found in column
    )
    values = []
    for found in column:
        is_negative = found[1][joins_a_word:].endswith(("-", "−"))
        size = Decimal(f"{found[2]}.{found[3] or 0}{found[4] or ''}")
        values.append(-size if is_negative else size)
    return values
