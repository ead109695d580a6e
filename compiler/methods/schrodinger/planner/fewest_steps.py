"""This module computes the fewest steps that pass a test."""

from collections.abc import Callable


def fewest_steps(enough: Callable[[int], bool], most: int) -> int | None:
    """Return the fewest steps that are `enough`, to within 2%, or None if `most` are not.

    Errors fall steadily once the steps are short, so it doubles and then bisects.
    """
    failing, passing = 0, 1
    while not enough(passing):
        if passing >= most:
            return None
        failing = passing
        passing = min(most, passing * (2 if passing < 8 else 4))
    while passing - failing > max(1, passing // 50):
        middle = (failing + passing) // 2
        failing, passing = (failing, middle) if enough(middle) else (middle, passing)
    return passing
