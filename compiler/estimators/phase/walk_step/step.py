"""This module holds the walk's step, as phase estimation sees it."""

from stokesc.estimators.phase.step import PhaseStep
from stokesc.methods.base import CircuitPlan, ResourceEstimate, Summary
from stokesc.models.incompressible.flow import IncompressibleFlow
from stokesc.options import Options


class WalkStep(PhaseStep):
    """This step is the qubitized walk on the staggered grid, which moves by half a cell."""

    def plan(self, flow: IncompressibleFlow, options: Options) -> tuple[CircuitPlan, Summary]:
        """Choose the mass, the port's weight, the runs and the oracle's table."""
        # SciPy's sparse solvers take long to import.
        from stokesc.estimators.phase.walk_step.planner import plan_phase
        from stokesc.estimators.phase.walk_step.summary import WalkPhaseSummary

        planned = plan_phase(flow, options)
        return planned, WalkPhaseSummary(planned)

    def estimate_resources(self, flow: IncompressibleFlow, options: Options) -> ResourceEstimate:
        """Count the real step in an empty box, and add an estimate of the oracle."""
        from stokesc.estimators.phase.walk_step.resource_estimate import estimate_phase_resources

        return estimate_phase_resources(flow, options)
