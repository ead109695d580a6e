"""This module defines the function `compile`, which joins the building of a circuit to the device
that it is for.
"""

from collections.abc import Mapping, Sequence
from typing import Any

from stokesc.circuit import targeting
from stokesc.circuit.compilation import Compilation
from stokesc.circuit.joining import build_whole
from stokesc.emit.qiskit_circuit import to_qiskit
from stokesc.errors import InputError
from stokesc.estimators.base import Estimator
from stokesc.estimators.known import estimator_for
from stokesc.ibm.backends import find_backend
from stokesc.methods.known import method_for
from stokesc.models.problem import Problem, as_problem
from stokesc.options import PERMEABILITY, resolve_options
from stokesc.passes.base import Pass


def compile(
    problem: Problem | None = None,
    *,
    passes: Sequence[Pass] = (),
    estimator: Estimator | None = None,
    **options: Any,
) -> Compilation:
    """Compile a flow into a circuit that meets a tolerance.

    Args:
        problem: The flow. By default it is the paper's vortex.
        passes: Your own. Each runs after the pass that its `after` names.
        estimator: Your own, as docs/compiler.md describes. Its interface may still change.
        **options: The flags of `stokesc compile` with underscores, such as `tol=1e-3` or
            `evolution_only=True`. docs/commands.md describes each.

    Returns:
        The circuit in each format, and its report.

    Raises:
        InputError: An option is wrong, the problem is past a limit, or one of your passes gave IR
            that cannot become a circuit.
    """
    problem = as_problem(problem)
    resolved = resolve_options(problem.options, options)
    estimator = estimator or estimator_for(resolved, passes)
    backend = find_backend(resolved.backend) if resolved.backend else None
    method = method_for(problem.flow.model, resolved.method)
    with problem.flow.grid_advice.in_refusals():
        built = build_whole(estimator, method, problem.flow, resolved, passes)
        target = None
        if backend is not None:
            follow_coupling = "follow-coupling" not in resolved.disable_pass
            target = targeting.for_device(to_qiskit(built.circuit), backend, follow_coupling)
        elif resolved.basis:
            target = targeting.for_basis(to_qiskit(built.circuit), resolved.basis)
    return Compilation(problem, built, target)


def check_format(problem: Problem, options: Mapping[str, Any], format: str) -> None:
    """Refuse a file `format` that cannot hold the circuit of these options, before it is built."""
    resolved = resolve_options(problem.options, options)
    estimator = estimator_for(resolved)
    need = estimator.needs_qasm3 or (estimator.flag if format == "qpy" else None)
    if resolved.measure == PERMEABILITY:
        need = need or "a circuit in parts"
    if resolved.objective.measures_uncomputation:
        need = need or "--uncompute measure"
    if need and format != "qasm3":
        flat = "a QPY file is flat, and " if format == "qpy" else ""
        raise InputError(f"{flat}{need} needs OpenQASM 3; drop --format, and end the name in .qasm")
