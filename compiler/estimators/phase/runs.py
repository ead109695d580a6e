"""What phase estimation adds to a walk: the port's weight, and the runs of a wave along a counter.

docs/phase-estimation.md derives the method.
"""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.ir.walk.differences import Differences
from stokesc.ir.walk.operator import Operator


class SineWindow(NamedTuple):
    """It starts with the counter at −n, with an amplitude ∝ sin(πn/period) for n = 1…`length`.

    The walk then takes so many `steps`. The wave moves one place in two steps until it reaches 0.
    """

    length: int
    period: int
    steps: int

    @classmethod
    def folded(cls, length: int) -> "SineWindow":
        """Half of a sine, which runs until all of it has passed 0. A fold adds the other half."""
        return cls(length, 2 * length + 1, 2 * length)

    @classmethod
    def timed(cls, length: int, steps: int) -> "SineWindow":
        """A whole sine, whose place at the end shows its speed."""
        return cls(length, length + 1, steps)

    @property
    def amplitudes(self) -> Array:
        """For n = 1…length, normalised."""
        sine = np.sin(np.pi * np.arange(1, self.length + 1) / self.period)
        return np.asarray(sine / np.linalg.norm(sine))

    @property
    def squared_sum(self) -> float:
        """Σ sin²(πn/period), in closed form."""
        angle = math.pi / self.period
        return (2 * self.length + 1 - math.sin((2 * self.length + 1) * angle) / math.sin(angle)) / 4


class PhaseRuns(NamedTuple):
    """The `main` wave gives the wavenumber, and the `timing` one the delay.

    The step is U′ = c·U + s·Γ⊗X, with c the `port_cosine` and s² = 1 − c².
    """

    port_cosine: float
    main: SineWindow
    timing: SineWindow

    @property
    def counter_qubits(self) -> int:
        """With the sign. No wave passes the place `main.length`."""
        return self.main.length.bit_length() + 1

    @property
    def steps(self) -> int:
        """The uses of U′ in one shot. The fold takes one."""
        return self.main.steps + 1 + self.timing.steps

    def step_operator(self, differences: Differences, mass: float, resistance: complex) -> Operator:
        """The port weakens all but its diagonal by c, which would raise the resistance by 1/c²."""
        return Operator.steady(differences, mass, resistance * self.port_cosine**2)

    def with_port(self, step: Operator) -> Operator:
        """The operator K whose c·K is the block of U′, given that of the `step` U."""
        edges = step.edge_diagonal / self.port_cosine
        faces = step.face_diagonal / self.port_cosine
        return replace(step, edge_diagonal=edges, face_diagonal=faces)
