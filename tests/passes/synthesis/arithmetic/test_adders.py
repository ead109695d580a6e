"""Adders, comparators and phase-gradient rotations, on all their inputs."""

import numpy as np
import pytest
from bit_simulator import BitRun, all_values
from builders import on

from stokesc.ir.circuit.ancillas import Ancillas
from stokesc.ir.meaning import apply
from stokesc.passes.synthesis.arithmetic.adders import add, flip_if_less, swap_if
from stokesc.passes.synthesis.arithmetic.phase_gradient import (
    controlled_rotation,
    phase_by,
    prepare_gradient,
)

FIRST_ANCILLA = 20


def ancillas():
    return Ancillas(range(FIRST_ANCILLA, 40))


def toffolis(gates):
    return sum(gate.name in ("and", "ccx", "ccz") for gate in gates)


@pytest.mark.parametrize("width", range(1, 6))
@pytest.mark.parametrize("is_signed", [False, True])
def test_any_addend_is_added_in_one_toffoli_gate_a_bit(width, is_signed):
    for addend_width in range(1, width + 1):
        (addend, target), (a, b) = all_values(addend_width, width)
        gates = add(addend, target, ancillas(), wraps_with_sign=is_signed)
        run = BitRun((addend, a), (target, b)).run(gates)
        assert (run.value(target) == (a + b) % 2**width).all() and (run.value(addend) == a).all()
        assert (run.is_negated == is_signed * (a + b >= 2**width)).all()
        assert run.is_clean_from(FIRST_ANCILLA) and toffolis(gates) == width - 1


@pytest.mark.parametrize("width", range(1, 6))
def test_a_comparison_and_a_swap_put_two_numbers_in_order(width):
    (first, second), (a, b) = all_values(width, width)
    flag = 2 * width
    gates = flip_if_less(first, second, flag, ancillas()) + swap_if(flag, first, second)
    run = BitRun((first, a), (second, b)).run(gates)
    assert (run.value([flag]) == (a < b)).all() and run.is_clean_from(FIRST_ANCILLA)
    assert (run.value(first) == np.maximum(a, b)).all()
    assert (run.value(second) == np.minimum(a, b)).all()


def gradient_state(qubits):
    return np.exp(-1j * np.pi * np.arange(2**qubits) / 2**qubits) / 2 ** (qubits / 2)


def test_the_phase_gradient_is_prepared():
    found = apply(on(4, *prepare_gradient(range(4))), np.eye(16, 1, dtype=complex))
    assert abs(np.vdot(gradient_state(4), found)) == pytest.approx(1)


def phases_of(gates, inputs, gradient):
    """Return the factor that each basis state gets from the gradient, which must be one for all."""
    run = BitRun(*inputs).run(gates)
    *others, (_, before) = inputs
    assert run.is_clean_from(FIRST_ANCILLA)
    assert all((run.value(register) == values).all() for register, values in others)
    state = gradient_state(len(gradient))
    return np.where(run.is_negated, -1, 1) * state[before] / state[run.value(gradient)]


@pytest.mark.parametrize(("width", "bits"), [(1, 2), (2, 2), (2, 5), (4, 5), (5, 5)])
def test_adding_into_the_gradient_rotates_by_the_angle(width, bits):
    registers, values = all_values(width, 1, 1, 5)
    angle, (control,), (target,), gradient = registers
    inputs = list(zip(registers, values, strict=True))
    turns, sign = values[0] / 2**bits, 1 - 2 * values[2]
    for gates, expected in [
        (phase_by(angle, bits, gradient, ancillas()), turns),
        (phase_by(angle, bits, gradient, ancillas(), sign=target), turns * sign),
        (
            controlled_rotation(angle, bits, gradient, ancillas(), control, target),
            turns * sign * values[1],
        ),
    ]:
        assert phases_of(gates, inputs, gradient) == pytest.approx(np.exp(2j * np.pi * expected))
