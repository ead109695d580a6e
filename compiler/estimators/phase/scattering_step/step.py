"""This module holds the scattering step, as phase estimation sees it."""

from contextlib import suppress
from dataclasses import replace

from stokesc.emit.report import Fact
from stokesc.emit.reports.facts import estimated
from stokesc.errors import InputError
from stokesc.estimators.phase.step import PhaseStep
from stokesc.methods.base import CircuitPlan, ResourceEstimate, Summary
from stokesc.models.incompressible.flow import IncompressibleFlow
from stokesc.options import SCATTERING, SHARP, Options


class FourierScatteringStep(PhaseStep):
    """This step solves the empty box in the Fourier basis, and then gives each solid
    cell a sign.
    """

    method = SCATTERING
    computes_solids = True

    def plan(self, flow: IncompressibleFlow, options: Options) -> tuple[CircuitPlan, Summary]:
        """Choose the impedances, the runs and the bits of each register."""
        # SciPy's sparse solvers take long to import.
        from stokesc.estimators.phase.scattering_step.planner import plan_scattering
        from stokesc.estimators.phase.scattering_step.summary import ScatteringSummary

        planned = plan_scattering(flow, options)
        return planned, ScatteringSummary(planned)

    def estimate_resources(self, flow: IncompressibleFlow, options: Options) -> ResourceEstimate:
        """Count the real step in an empty box, and add an estimate of the oracle."""
        from stokesc.estimators.phase.scattering_step.planner import RoundedCorners, is_rounded
        from stokesc.estimators.phase.scattering_step.resource_estimate import estimate_scattering

        if is_rounded(flow):
            raise RoundedCorners
        return estimate_scattering(flow, options)

    def advice(self, flow: IncompressibleFlow, options: Options, t_total: int) -> list[Fact]:
        """Say what sharp corners would save, if only rounded ones keep this step from the flow."""
        from stokesc.estimators.phase.scattering_step.planner import is_rounded
        from stokesc.estimators.phase.scattering_step.resource_estimate import estimate_scattering

        with suppress(InputError):
            if is_rounded(flow):
                changed = replace(flow, parameters=replace(flow.parameters, corners=SHARP))
                sharp = estimate_scattering(changed, options).headline.t_total
                saving = (
                    f"save about {1 - sharp / t_total:.0%}" if sharp < t_total else "save nothing"
                )
                text = (
                    'corners = "sharp" would allow the scattering step, at about '
                    f"{estimated(sharp)} "
                    f"T gates in all, and so {saving}"
                )
                return [Fact("corners", text)]
        return []
