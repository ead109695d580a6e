"""This module plans phase estimation, which needs only the delay, and a table that fits
the qubits.
"""

from stokesc import limits
from stokesc.errors import LimitError
from stokesc.estimators.phase.circuit_plan import most_qubits
from stokesc.estimators.phase.quadratic_form import check_flows, quadratic_form
from stokesc.estimators.phase.runs import PhaseRuns
from stokesc.estimators.phase.walk_step.circuit_plan import WalkPhasePlan
from stokesc.estimators.phase.walk_step.record import registers_for
from stokesc.estimators.phase.walk_step.tuning import PortResponse
from stokesc.ir.layout import ANCILLA
from stokesc.ir.walk.layout import WalkLayout
from stokesc.ir.walk.operator import Operator
from stokesc.methods.cost_advice import check_grid_fits, too_few_qubits
from stokesc.methods.walk.states import root_mean_square
from stokesc.models.incompressible.flow import IncompressibleFlow
from stokesc.models.incompressible.solving.coarsening import is_solvable
from stokesc.options import Options
from stokesc.passes.walk.geometry.oracle_tables import oracle_table

# Up to so many cells, working out a run's outcomes takes planning only a few seconds.
_MOST_TRIED_CELLS = 2**15


def plan_phase(flow: IncompressibleFlow, options: Options) -> WalkPhasePlan:
    """Choose the walk's constants and runs from the flow's moments, and the oracle's table within
    the qubits.
    """
    geometry = flow.domain.geometry
    form = quadratic_form(flow, options)
    domain = form.domain
    if (cells := 1 << sum(geometry.axis_qubits)) > limits.MAX_MARKED_CELLS:
        raise LimitError(
            f"the registers hold {cells:,} cells with their mirror images, past the limit of "
            f"{limits.MAX_MARKED_CELLS:,}; take fewer, or use stokesc estimate"
        )
    check_grid_fits(geometry, options.qubits)
    moments = flow.solver.moments_of(domain)
    check_flows(moments.work)
    force = domain.layers("force")
    on_cells = sum(float((values**2).mean()) for values in force.values()) * geometry.filled
    response = PortResponse(
        moments._replace(norm=Operator(domain.differences).norm),
        on_cells / root_mean_square(force, geometry) ** 2,
    )
    tuning = response.tuned(options.noise_tol, geometry.is_sharp)
    if cells <= _MOST_TRIED_CELLS:
        # SciPy's sparse solvers take long to import.
        from stokesc.estimators.phase.walk_step.slow_modes import outlasting_slow_modes

        tuning = outlasting_slow_modes(tuning, domain, options.noise_tol)
    bare = bare_layout(geometry.axis_qubits, tuning.runs)
    most = most_qubits(options, cells)
    offered = most - bare.qubits
    table = oracle_table(geometry, offered) if offered >= fewest_ancillas(bare) else None
    if table is None:
        spare = range(max(fewest_ancillas(bare), offered), limits.MAX_QUBITS)
        least = next(count for count in spare if oracle_table(geometry, count))
        raise too_few_qubits(options.objective._replace(qubits=most), bare.qubits + least)
    if table.cnots > limits.MAX_LOOKUP_CNOTS:
        raise LimitError(
            f"the solid is so rough that its table takes about {table.cnots:,} CNOTs, past the "
            f"limit of {limits.MAX_LOOKUP_CNOTS:,}; take a part of it, or use stokesc estimate"
        )
    return WalkPhasePlan(
        flow=flow,
        options=options,
        form=form,
        layout=with_ancillas(bare, table.ancillas),
        is_guessed=not is_solvable(domain),
        offered_ancillas=offered,
        **tuning._asdict(),
    )


def bare_layout(axis_qubits: tuple[int, ...], runs: PhaseRuns) -> WalkLayout:
    """Return the step's registers, without any ancilla."""
    return WalkLayout(axis_qubits, tuple(registers_for(len(axis_qubits), runs).items()))


def fewest_ancillas(bare: WalkLayout) -> int:
    """Return the ancillas that it takes to test for the force and to raise the counter."""
    return bare.qubits - 4


def with_ancillas(bare: WalkLayout, for_the_table: int) -> WalkLayout:
    """Return the layout with enough ancillas for the counter, and so many `for_the_table`."""
    ancillas = max(for_the_table, fewest_ancillas(bare))
    return WalkLayout(bare.axis_qubits, (*bare.others, (ANCILLA, ancillas)))
