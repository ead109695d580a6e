"""This module makes long calls into Aer and Qiskit's transpiler so that Ctrl-C ends them at
once.

They hold Python's lock while they run, so no signal handler of this process could. They run in a
process of their own, which is killed when this one is interrupted.
"""

import os
import pickle
import signal
import subprocess
import sys
from collections.abc import Callable
from typing import ParamSpec, TypeVar

from stokesc.errors import StokescError

P = ParamSpec("P")
R = TypeVar("R")


def in_own_process(function: Callable[P, R], *arguments: P.args, **options: P.kwargs) -> R:
    """Call the function in a child process, and return its result.

    It must stand at the top level of a module. Starting takes about a second.
    """
    task = pickle.dumps((function, arguments, options), pickle.HIGHEST_PROTOCOL)
    with subprocess.Popen(
        [sys.executable, "-P", "-m", __name__],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
    ) as child:
        try:
            reply = child.communicate(task)[0]
        finally:
            child.kill()
            child.wait()
    if child.returncode:
        raise StokescError("the simulation or routing was killed; free some memory and try again")
    outcome: R | Exception = pickle.loads(reply)
    if isinstance(outcome, Exception):
        raise outcome
    return outcome


def _serve() -> None:
    # Ctrl-C reaches the whole process group, and is the parent's to handle.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # Whatever a library prints must not land in the reply.
    reply = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    function, arguments, options = pickle.load(sys.stdin.buffer)
    try:
        outcome = function(*arguments, **options)
    except Exception as error:
        outcome = error
    with reply:
        pickle.dump(outcome, reply, pickle.HIGHEST_PROTOCOL)


if __name__ == "__main__":
    _serve()
