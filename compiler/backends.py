"""The boundary to qiskit-ibm-runtime: devices by name, and its faults as clear messages."""

import logging
import os
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

from stokesc.errors import InputError, JobError, StokescError, nearest, shown

_SECRET = re.compile(r"(?i)((?:bearer|token|apikey|api_key)\W{1,4})[\w.~+/=-]{8,}|[\w-]{40,}")
_known_tokens: set[str] = set()


def is_snapshot(name: str) -> bool:
    return name.startswith("fake_")


def runtime() -> Any:
    try:
        import qiskit_ibm_runtime
    except ImportError:
        raise InputError(
            "devices and their snapshots need qiskit-ibm-runtime, the extra 'ibm'; "
            "run: pip install qiskit-ibm-runtime (or, in a clone, pip install '.[ibm]')"
        ) from None
    return qiskit_ibm_runtime


def connect() -> Any:
    """The service of the saved account, or of QISKIT_IBM_TOKEN."""
    client = runtime()
    with service_errors("connect to IBM Quantum"):
        accounts = client.QiskitRuntimeService.saved_accounts()
        _known_tokens.update(str(account.get("token") or "") for account in accounts.values())
        return client.QiskitRuntimeService()


def find_backend(name: str) -> Any:
    if is_snapshot(name):
        return _snapshot(name)
    if not re.fullmatch(r"ibm_\w+", name):
        raise InputError(f"unknown device {shown(name)}; name one like ibm_boston or fake_boston")
    service = connect()
    with service_errors(f"find the device {name}"):
        return service.backend(name)


@cache
def _snapshot(name: str) -> Any:
    provider = runtime().fake_provider
    classes = (getattr(provider, attribute) for attribute in dir(provider))
    known = {kind.backend_name: kind for kind in classes if getattr(kind, "backend_name", None)}
    if name not in known:
        raise InputError(f"unknown snapshot {shown(name)}; {nearest(name, known)}")
    with warnings.catch_warnings(action="ignore"):
        return known[name]()


def redacted(text: object) -> str:
    """One line, without any token that we know or anything that looks like one."""
    line = " ".join(str(text).split())
    for token in filter(None, (os.environ.get("QISKIT_IBM_TOKEN"), *_known_tokens)):
        line = line.replace(token, "[hidden]")
    return _SECRET.sub(r"\1[hidden]", line)[:300]


@contextmanager
def service_errors(action: str, then: str = "try again") -> Iterator[None]:
    """The client's logs and tracebacks can quote requests, so neither gets out."""
    silenced = logging.root.manager.disable
    logging.disable(logging.CRITICAL)
    failure = None
    try:
        yield
    except (StokescError, MemoryError):
        raise
    except Exception as error:
        failure = _explained(error, action, then)
    finally:
        logging.disable(silenced)
    if failure:
        raise failure from None


def _explained(error: Exception, action: str, then: str) -> StokescError:
    kinds = {kind.__name__ for kind in type(error).__mro__}
    if "AccountNotFoundError" in kinds:
        return InputError(
            "no IBM Quantum account was found; save one with QiskitRuntimeService.save_account, "
            "or set QISKIT_IBM_TOKEN"
        )
    if kinds & {"InvalidAccountError", "IBMNotAuthorizedError"}:
        return InputError(
            f"cannot {action}: the account was refused; "
            "check the token, the instance and the connection"
        )
    if "QiskitBackendNotFoundError" in kinds:
        return InputError(f"cannot {action}: your account has no such device; check the name")
    if "RuntimeJobNotFound" in kinds:
        return InputError(f"cannot {action}: your account has no such job; check the id")
    if "RuntimeJobMaxTimeoutError" in kinds:
        return JobError(f"cannot {action}: it ran past its time limit; submit fewer shots")
    if kinds & {"OSError", "RequestsApiError"}:
        return JobError(f"cannot {action}: the connection failed ({redacted(error)}); {then}")
    return JobError(f"cannot {action}: {redacted(error) or type(error).__name__}; {then}")
