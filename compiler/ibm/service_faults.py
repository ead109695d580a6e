"""This module turns what IBM's client raises, logs and warns of into single lines that hold no
token.
"""

import logging
import os
import re
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from threading import Thread
from typing import Any, TypeVar

from stokesc.errors import InputError, JobError, StokescError

R = TypeVar("R")
_SECRET = re.compile(r"(?i)((?:bearer|token|apikey|api_key)\W{1,4})[\w.~+/=-]{8,}|[\w-]{40,}")
_LOGGERS = ("qiskit_ibm_runtime", "urllib3", "ibm_cloud_sdk_core", "ibm-cloud-sdk-core")
_known_tokens: set[str] = set()


def remember_tokens(accounts: Iterable[Mapping[str, Any]]) -> None:
    """Note the tokens of saved `accounts`, so that `redacted` can hide them."""
    _known_tokens.update(str(account.get("token") or "") for account in accounts)


def redacted(text: object) -> str:
    """Return one line, without any token that we know or anything that looks like one."""
    line = " ".join(str(text).split())
    for token in filter(None, (os.environ.get("QISKIT_IBM_TOKEN"), *_known_tokens)):
        line = line.replace(token, "[hidden]")
    return _SECRET.sub(r"\1[hidden]", line)[:300]


class _LogCollector(logging.Handler):
    """This collects the errors that the client catches and only logs, with a line that hides their
    cause.
    """

    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.errors: list[BaseException] = []

    def emit(self, record: logging.LogRecord) -> None:
        if (error := sys.exception()) and record.name.startswith(_LOGGERS[0]):
            self.errors.append(error)


@contextmanager
def service_errors(action: str, then: str = "try again") -> Iterator[None]:
    """Turn whatever goes wrong in an `action` into one line, which ends with the advice `then`.

    The client's logs and tracebacks can quote requests, so neither is shown.
    """
    loggers = list(map(logging.getLogger, _LOGGERS))
    swallowed = _LogCollector()
    failure = None
    before = [(logger.handlers, logger.propagate) for logger in loggers]
    for logger in loggers:
        logger.handlers = [swallowed]
        logger.propagate = False
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except (StokescError, MemoryError):
        raise
    except Exception as error:
        is_masked = type(error).__name__ == "QiskitBackendNotFoundError" and swallowed.errors
        failure = _explained(swallowed.errors[0] if is_masked else error, action, then)
    finally:
        for logger, (handlers, propagate) in zip(loggers, before, strict=True):
            logger.handlers = handlers
            logger.propagate = propagate
    if failure:
        raise failure from None


def within(seconds: float | None, call: Callable[[], R]) -> R:
    """Return the result of `call`, or give up after some `seconds`.

    The client has no time-out for reading, so the call is left behind in a thread.
    """
    if seconds is None:
        return call()
    results: list[R] = []
    errors: list[Exception] = []

    def run() -> None:
        try:
            results.append(call())
        except Exception as error:
            errors.append(error)

    thread = Thread(target=run, daemon=True)
    thread.start()
    thread.join(seconds)
    if not results:
        raise errors[0] if errors else TimeoutError("no answer came in time")
    return results[0]


def _explained(error: BaseException, action: str, then: str) -> StokescError:
    kinds = {kind.__name__ for kind in type(error).__mro__}
    text = redacted(error)
    status = re.search(r"\b(4\d\d) Client Error|Status code: (4\d\d)", str(error))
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
    if "IBMInputValueError" in kinds and "instance" in text.lower():
        return InputError(
            f"cannot {action}: {text.rstrip('.')}; check --instance and the saved account"
        )
    if "QiskitBackendNotFoundError" in kinds:
        return InputError(f"cannot {action}: your account has no such device; check the name")
    if "RuntimeJobNotFound" in kinds:
        return InputError(f"cannot {action}: your account has no such job; check the id")
    if status:
        return _refusal(status[1] or status[2], str(error), action, then)
    if "TimeoutError" in kinds:
        return JobError(f"cannot {action}: gave up waiting for IBM's answer; {then}")
    if kinds & {"OSError", "RequestsApiError"} or "Connection" in text:
        return JobError(f"cannot {action}: the connection failed ({text}); {then}")
    return JobError(f"cannot {action}: {text or type(error).__name__}; {then}")


def _refusal(status: str, text: str, action: str, then: str) -> JobError:
    if status == "429":
        return JobError(
            f"cannot {action}: IBM has had too many requests (429); wait a minute, and {then}"
        )
    said = re.search(r'"message\\*":\s*\\*"(.*?)\\*"', text)
    reason = redacted(said[1] if said else text)
    if status == "403":
        return JobError(
            f"cannot {action}: IBM denies access (403: {reason}); "
            "check what the instance and its plan allow"
        )
    return JobError(f"cannot {action}: IBM refused ({status}: {reason}); mend that, and {then}")
