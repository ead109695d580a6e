"""This module holds the numbers that phase estimation can take: f·u for the flow u that a force f
drives.

Any other weighted mean is the difference of two such quadratic forms.
"""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from stokesc.errors import InputError
from stokesc.estimators.parts.weighted_sum import Summand, WeightedSum, record_for
from stokesc.methods.walk.measuring import measure_for
from stokesc.models.incompressible.flow import IncompressibleFlow
from stokesc.models.incompressible.measures.quantity import MeasuredQuantity
from stokesc.models.incompressible.measures.weights import loaded_weights, weights_over_force
from stokesc.models.incompressible.problem.domain import ComputationalDomain
from stokesc.options import Options

# The weights join the force with this share of its own strength, so that the two cannot cancel.
_MIXTURE = 0.7
_VANISHING = 1e-6


class QuadraticForm(NamedTuple):
    """This is a number that phase estimation can take.

    The `measure` is `factor` times the mean of f·u, for the force f of the `domain`.
    """

    domain: ComputationalDomain
    measure: MeasuredQuantity
    factor: float


def quadratic_form(flow: IncompressibleFlow, options: Options) -> QuadraticForm:
    """Return the form that the options ask for, which may be one half of a polarisation."""
    measure = measure_for(flow, options)
    domain = flow.outline
    check_is_forced(domain)
    if mixed := getattr(options, "mixed", 0):
        all_axes = MeasuredQuantity("weighted", tuple(range(domain.grid.d)))
        return QuadraticForm(with_weights_in_force(domain, measure, 1, mixed), all_axes, 1.0)
    factor = weights_over_force(domain, measure)
    # Any other number of a solid that can be held is taken in parts.
    if not factor:
        raise InputError(
            "so large a medium gives only the mean along its own push; name that axis with "
            "--component, or use --measure permeability"
        )
    return QuadraticForm(domain, measure, factor)


def not_a_form(reason: str) -> InputError:
    """Return the refusal of a flow that phase estimation cannot take, for this reason."""
    return InputError(
        "--phase-estimation takes a mean of a steady flow that forces or pressures drive, and "
        f"{reason}; use --amplify in its place"
    )


def check_is_forced(domain: ComputationalDomain) -> None:
    """Refuse any flow but a steady one that forces or pressures alone drive."""
    if not domain.parameters.is_steady:
        raise not_a_form("this flow is one in time")
    if domain.parameters.frequency:
        raise not_a_form("this flow oscillates")
    if domain.layers("inlets"):
        raise not_a_form("this flow has an inlet that is no { pump = Q }")
    if domain.layers("walls"):
        raise not_a_form("this flow has a moving wall")
    if domain.grid.d == 1:
        raise not_a_form("it needs two dimensions or three")


def with_weights_in_force(
    domain: ComputationalDomain, measure: MeasuredQuantity, own: float, mixed: float
) -> ComputationalDomain:
    """Return the domain under the force `own`·f + `mixed`·w, for the weights w of the `measure`."""
    weights = loaded_weights(domain, measure)
    force = [
        own * values + mixed * weights.get((1 << axis, None), np.zeros(1))
        for axis, values in enumerate(domain.vectors["force"])
    ]
    return replace(domain, vectors={**domain.vectors, "force": force})


def check_flows(work: float) -> None:
    """Refuse a force that does no `work` f·u."""
    if work <= 0:
        raise InputError(
            "the force drives no flow, as a pressure balances it or no way is open, so the number "
            "is 0 and has no relative error; if solid and fluid are swapped, change invert"
        )


def polarised(flow: IncompressibleFlow, options: Options) -> WeightedSum | None:
    """Return the number as a difference of two forms, or None if it is one form.

    By polarisation, w·u = (Q(f + λw) − Q(f − λw))/(4λ), where Q(f) is f·u for the flow u that f
    drives.
    """

    domain = flow.domain
    measure = measure_for(flow, options)
    check_is_forced(domain)
    if weights_over_force(domain, measure):
        return None

    def form(own: float, mixed: float) -> float:
        driven = with_weights_in_force(domain, measure, own, mixed)
        squared = sum(float(np.square(values).mean()) for values in driven.layers("force").values())
        return squared * flow.solver.moments_of(driven).work / flow.parameters.viscosity

    check_flows(flow.solver.moments_of().work)
    of_force = form(1, 0)
    of_weights = form(0, 1)
    mixed = float(f"{_MIXTURE * math.sqrt(of_force / of_weights):.2g}") if of_weights > 0 else 0.0
    parts = [Summand(flow, {"mixed": share}, form(1, share)) for share in (mixed, -mixed)]
    if not mixed or abs(parts[0].guess - parts[1].guess) <= _VANISHING * of_force:
        raise InputError(
            f"this {measure.name} vanishes, so phase estimation has no relative error to meet; use "
            "--amplify, or --measure permeability"
        )
    factors = [1 / (4 * mixed), -1 / (4 * mixed)]
    record = record_for(flow, measure, [factors])
    value = abs(parts[0].guess - parts[1].guess) * factors[0]
    return WeightedSum(parts, record, value, "the force plus the weights, and the force less them")
