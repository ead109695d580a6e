"""What amplitude estimation is asked for: its runs, and the states that it counts."""

from typing import NamedTuple


class AmplifiedRun(NamedTuple):
    """It uses a circuit or its inverse an odd number of `calls`, and is made so many `times`."""

    calls: int
    times: int


class GoodSubspace(NamedTuple):
    """The basis states whose `zeros` are 0, whose `ones` are 1, and whose `odd`, if there are any,
    have the parity 1.
    """

    zeros: tuple[int, ...]
    ones: tuple[int, ...] = ()
    odd: tuple[int, ...] = ()
