"""This module defines the entry point: every fault ends in one line and an exit code."""

import gc
import io
import os
import signal
import sys
from collections.abc import Sequence
from typing import NoReturn

import click

from stokesc.cli import compiling, hardware, reading, studying, sweeping
from stokesc.errors import StokescError
from stokesc.progress import plain_lines

# A shell's exit code for a process that a signal ended is this plus the signal's number.
_BY_SIGNAL = 128
_INTERRUPTED = _BY_SIGNAL + signal.SIGINT
_ENDING_SIGNALS = ("SIGTERM", "SIGHUP")


class _Terminated(BaseException):
    """This is the exception that a signal raises, so that child processes and temporary files are
    cleaned up.
    """

    def __init__(self, number: int) -> None:
        self.number = number


def _terminate(number: int, _frame: object) -> NoReturn:
    signal.signal(number, signal.SIG_IGN)
    raise _Terminated(number)


@click.group(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(package_name="stokesc")
def cli() -> None:
    """Compile Stokes flow into a small quantum circuit, check it, and decode its counts.

    The box may be periodic, or have walls and obstacles.

    \b
    To start:  stokesc compile --d 2 --nx 4 -o stokes.qasm
               stokesc verify stokes.qasm --plot stokes.png
    """


for _command in (
    compiling.preview,
    compiling.compile_command,
    compiling.estimate,
    sweeping.sweep,
    reading.simulate,
    reading.decode,
    reading.verify,
    hardware.submit,
    hardware.result,
    studying.study,
):
    cli.add_command(_command)


def run(arguments: Sequence[str] | None = None) -> int:
    """Run a command line, and return its exit code: 0 if done, 1 if a check or a job failed, 2 for
    bad input.
    """
    try:
        return int(cli.main(arguments, "stokesc", standalone_mode=False) or 0)
    except click.exceptions.NoArgsIsHelpError as error:
        click.echo(error.format_message(), err=True)
        return 2
    except click.ClickException as error:
        return _fail(f"{error.format_message()} (see --help)", 2)
    except StokescError as error:
        return _fail(str(error), error.exit_code)
    except MemoryError:
        return _fail(
            "out of memory; take fewer cells, a lower --nq or --band, or free some memory", 2
        )
    except click.Abort:
        return _fail("interrupted", _INTERRUPTED)
    except _Terminated as ended:
        return _fail("terminated", _BY_SIGNAL + ended.number)
    except OSError as error:
        return _fail(
            f"{error.filename or 'the output'}: {error.strerror or error}; check the path", 2
        )


def _fail(message: str, code: int) -> int:
    line = "".join(c if c.isprintable() else " " for c in " ".join(message.split()))
    click.echo(f"error: {line}", err=True)
    return code


def main() -> NoReturn:
    """Set up the process, run the command line, and exit."""
    # The planner's matrices are tiny, so threads only cost memory, and change the last digits.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # A circuit is millions of small objects with no cycles, which need not be searched so often.
    gc.set_threshold(50_000, 20, 100)
    plain_lines.set()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    for number in (getattr(signal, name) for name in _ENDING_SIGNALS if hasattr(signal, name)):
        # nohup asks that a signal be ignored.
        if signal.getsignal(number) == signal.SIG_DFL:
            signal.signal(number, _terminate)
    if (code := run()) > _BY_SIGNAL:
        # Files are safe by now, and Python would take a second more to free its memory.
        sys.stdout.flush()
        os._exit(code)
    sys.exit(code)
