"""This module holds the manifest of each method.

Reading one loads no planner and no classical solver.
"""

from typing import Any

from stokesc.estimators.amplitude.record import AmplificationRecord
from stokesc.estimators.parts.record import PartsManifest
from stokesc.estimators.phase.scattering_step.record import ScatteringRecord
from stokesc.estimators.phase.walk_step.record import WalkPhaseRecord
from stokesc.methods.schrodinger.manifest import EtaManifest
from stokesc.methods.transport.manifest import DyeManifest
from stokesc.methods.walk.manifest import WalkManifest
from stokesc.options import SCATTERING
from stokesc.readout.manifest import Manifest
from stokesc.readout.records import validated

NEWEST = 5
# A stored estimator is found by its name, among the kinds that have been imported.
ESTIMATIONS = (AmplificationRecord, WalkPhaseRecord, ScatteringRecord)
_KINDS: dict[str, type[Manifest]] = {"walk": WalkManifest, SCATTERING: WalkManifest}


def manifest_kind(stored: Any) -> type[Manifest]:
    """Return the class of a stored manifest.

    A damaged one gets the first release's class, which then names what is wrong.
    """
    plan = stored.get("plan") if isinstance(stored, dict) else None
    method = plan.get("method") if isinstance(plan, dict) else None
    estimator = stored.get("estimator") if isinstance(stored, dict) else None
    if isinstance(estimator, dict) and estimator.get("name") == "parts":
        return PartsManifest
    problem = stored.get("problem") if isinstance(stored, dict) else None
    if isinstance(problem, dict) and problem.get("model") == "transport":
        return DyeManifest
    return _KINDS.get(str(method), EtaManifest)


def read_manifest(stored: Any, name: str, fix: str) -> Manifest:
    """Validate the stored manifest of the file `name`. A refusal ends with the advice `fix`."""
    return validated(manifest_kind(stored), stored, NEWEST, name, fix)
