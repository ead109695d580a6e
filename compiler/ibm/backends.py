"""This module finds devices and their instances by name, through qiskit-ibm-runtime."""

import re
import warnings
from functools import cache
from typing import Any, NamedTuple

from stokesc.errors import InputError, nearest, shown
from stokesc.ibm.service_faults import redacted, remember_tokens, service_errors


def is_snapshot(name: str) -> bool:
    """Return whether a backend's `name` is that of a stored snapshot, which is simulated
    locally.
    """
    return name.startswith("fake_")


# IBM states no fixed rate. The example in its guide to resource units bills 15 s as a quarter.
_SECONDS_A_RESOURCE_UNIT = 60.0


def runtime() -> Any:
    """Import IBM's client, or say how to install it."""
    try:
        import qiskit_ibm_runtime
    except ImportError:
        raise InputError(
            "devices and their snapshots need qiskit-ibm-runtime, the extra 'ibm'; "
            "run: pip install qiskit-ibm-runtime (or, in a clone, pip install '.[ibm]')"
        ) from None
    return qiskit_ibm_runtime


class Device(NamedTuple):
    """This is a backend and, unless it is a snapshot, the service and the instance that
    reach it.
    """

    backend: Any
    service: Any = None
    instance: str | None = None


def connect(instance: str | None = None) -> Any:
    """Return the service of the saved account, or of QISKIT_IBM_TOKEN.

    Call it inside `service_errors`.
    """
    client = runtime()
    remember_tokens(client.QiskitRuntimeService.saved_accounts().values())
    return client.QiskitRuntimeService(instance=instance)


def open_device(name: str, instance: str | None = None) -> Device:
    """Return the snapshot or the real device of this `name`, within an `instance` if one
    is given.
    """
    if is_snapshot(name):
        return Device(_snapshot(name))
    if not re.fullmatch(r"ibm_\w+", name):
        raise InputError(f"unknown device {shown(name)}; name one like ibm_boston or fake_boston")
    runtime()
    with service_errors(f"reach the device {name}"):
        service = connect(instance)
        backend = service.backend(name)
        # The first use of the target calls the service.
        _ = backend.target
        return Device(backend, service, service.active_instance())


def find_backend(name: str) -> Any:
    """Return the Qiskit backend of the snapshot or the real device of this `name`."""
    return open_device(name).backend


def standing(device: Device, seconds: float) -> tuple[str, list[str]]:
    """Return a line on the instance and its plan, and what would keep a job of so many seconds
    back.
    """
    with service_errors("look up the instance"):
        own = next(
            instance
            for instance in device.service.instances()
            if instance["crn"] == device.instance
        )
        usage, status = device.service.usage(), device.backend.status()
    line = f"instance {own['name']}, plan {own['plan']} ({own['pricing_type']})"
    seconds_left = usage.get("usage_remaining_seconds")
    units_left = usage.get("usage_remaining_ru")
    shortfall = None
    if units_left is not None:
        line += f", {units_left:,.6g} resource units left"
        if (units := seconds / _SECONDS_A_RESOURCE_UNIT) > units_left:
            shortfall = (
                f"an estimated {units:.3g} resource units, at one a minute, but only "
                f"{units_left:.3g} are left"
            )
    if seconds_left is not None:
        line += f", {seconds_left:,.0f} s left"
        if seconds > seconds_left:
            shortfall = f"about {seconds:,.0f} s, but only {seconds_left:,.0f} s are left"
    obstacles = []
    if usage.get("usage_limit_reached"):
        obstacles.append(
            "this instance has met its usage limit, so the job will wait until it has time again; "
            "choose another with --instance"
        )
    elif shortfall:
        obstacles.append(
            f"the job needs {shortfall} of the allowance; lower --shots, or choose another "
            "instance with --instance"
        )
    if not status.operational or status.status_msg != "active":
        state = status.status_msg if status.status_msg != "active" else "not operational"
        obstacles.append(
            f"{device.backend.name} has the status {state}, so the job will wait; "
            "choose another device"
        )
    return redacted(line), list(map(redacted, obstacles))


@cache
def _snapshot(name: str) -> Any:
    provider = runtime().fake_provider
    classes = (getattr(provider, attribute) for attribute in dir(provider))
    known = {kind.backend_name: kind for kind in classes if getattr(kind, "backend_name", None)}
    if name not in known:
        raise InputError(f"unknown snapshot {shown(name)}; {nearest(name, known)}")
    with warnings.catch_warnings(action="ignore"):
        return known[name]()
