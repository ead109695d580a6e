"""This module says what amplitude estimation is asked for: its runs, and the states that
it counts.
"""

from typing import NamedTuple


class AmplifiedRun(NamedTuple):
    """This run makes an odd number of `calls` of a circuit or its inverse, so many `times`."""

    calls: int
    times: int


class GoodSubspace(NamedTuple):
    """This is the subspace whose amplitude is estimated.

    In its basis states the qubits `zeros` are 0, the qubits `ones` are 1, and the qubits `odd`, if
    there are any, have the parity 1.
    """

    zeros: tuple[int, ...]
    ones: tuple[int, ...] = ()
    odd: tuple[int, ...] = ()
