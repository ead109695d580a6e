"""This module defines the commands `submit` and `result`."""

import math
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from stokesc.cli.shared import (
    FILE,
    check_data_is_kept,
    check_field_outputs,
    deliver,
    fields_options,
    twin_option,
    warn,
)
from stokesc.errors import StokescError
from stokesc.files import check_outputs
from stokesc.ir.words import counted
from stokesc.limits import MAX_SUBMITTED_SHOTS
from stokesc.validation import integer, real

if TYPE_CHECKING:
    from stokesc.ibm.jobs.submit import Submission

instance_option = click.option(
    "--instance", metavar="NAME", help="Its name or CRN.  [the account's choice]"
)


@click.command()
@click.argument("file", type=FILE)
@click.option(
    "--backend", metavar="NAME", required=True, help="A device, or a snapshot like fake_boston."
)
@click.option("--shots", type=int, required=True, help="More than one job may take are split.")
@instance_option
@click.option("-o", "--record", type=FILE, metavar="FILE", help="The job record.  [NAME.job.json]")
@click.option("-y", "--yes", is_flag=True, help="Do not ask before sending.")
@click.option("--dry-run", is_flag=True, help="Do everything but send.")
@click.option("--again", is_flag=True, help="Send even if this circuit has an unfetched job.")
@twin_option
@click.option("--dynamical-decoupling", is_flag=True, help="Echo the idle qubits.")
@click.option("--twirling", is_flag=True, help="Twirl the gates and the measurements.")
@click.option("--seed", type=int, help="Make a snapshot's shots repeatable.")
def submit(
    file: Path, shots: int, yes: bool, dry_run: bool, seed: int | None, **asked: Any
) -> None:
    """Send a circuit to IBM Quantum and save a job record.

    Run again, it sends only what did not arrive or has failed.
    """
    check_outputs([asked["record"]], [file])
    shots = integer("shots", shots, 1, MAX_SUBMITTED_SHOTS)
    seed = None if seed is None else integer("seed", seed, 0, 2**31 - 1)
    from stokesc.ibm.jobs.job_record import locked
    from stokesc.ibm.jobs.record_search import remember
    from stokesc.ibm.jobs.send import send
    from stokesc.ibm.jobs.submit import SubmitRequest, prepare

    request = SubmitRequest(circuit=file, shots=shots, **asked)
    with locked(request.folders, click.echo):
        submission = prepare(request, click.echo, may_write=not dry_run)
        _show(submission, request.twin)
        if dry_run:
            click.echo("dry run: nothing was sent")
            return
        if submission.parts and not yes:
            click.echo("Send it? [y/N] ", nl=False, err=True)
            if sys.stdin.readline().strip().lower() not in ("y", "yes"):
                raise StokescError("nothing was sent; answer y, or give --yes")
        remember(submission.path, file)
        send(submission, seed, click.echo)
    click.echo(f"wrote {submission.path}; fetch it with: stokesc result {submission.path} --wait")


def _show(submission: "Submission", wants_twin: bool) -> None:
    """Print all that a user should know before paying."""
    from stokesc.ibm.backends import standing

    figures = submission.targeted.figures
    parts = submission.parts
    record = submission.record
    if submission.resumed:
        click.echo(f"continuing the submission in {submission.path}")
    if not parts:
        return
    is_snapshot = submission.device.service is None
    obstacles = list[str]()
    if not is_snapshot:
        line, obstacles = standing(submission.device, submission.seconds)
        click.echo(line)
    click.echo(
        f"{record.backend}: {figures.two_qubit_gates:,} two-qubit gates, "
        f"estimated fidelity {figures.estimated_fidelity:.0%}"
    )
    shots = sum(part.shots for part in parts)
    where = " on the real device; this snapshot runs here" if is_snapshot else ""
    click.echo(
        f"{shots:,} shots in {counted(len(parts), 'job')}, about {submission.seconds:,.0f} s "
        f"of device time{where}"
    )
    if record.twin:
        click.echo(
            f"half of that time is for {shots:,} shots of a twin, which measures the "
            "device's bias; --no-twin saves it"
        )
    elif wants_twin and not submission.resumed:
        warn(["the circuit is too large for a twin, so its bias will not be measured"], "note")
    warn(record.manifest.band_advice(), "note")
    warn(submission.targeted.warnings + obstacles)


@click.command()
@click.argument("job")
@click.option("--wait", is_flag=True, help="Wait until the job has ended.")
@click.option("--timeout", type=float, metavar="SECONDS", help="Wait at most this long.")
@click.option("--circuit", type=FILE, metavar="FILE", help="For a job that stokesc did not send.")
@instance_option
@fields_options
def result(
    job: str,
    wait: bool,
    timeout: float | None,
    circuit: Path | None,
    instance: str | None,
    output: Path | None,
    plot: Path | None,
    plane: str | None,
    raw: bool,
) -> None:
    """Show a job's state, or fetch and decode it.

    JOB is a job record or an id. The raw counts are saved before they are decoded.
    """
    check_field_outputs(output, plot, Path(job), circuit)
    seconds = (
        real("timeout", timeout, has_unit=False)
        if timeout is not None
        else math.inf
        if wait
        else 0.0
    )
    from stokesc.ibm.jobs.fetch import fetch
    from stokesc.readout.counts import as_counts
    from stokesc.readout.twin import decode_with_twin

    if (fetched := fetch(job, seconds, circuit, instance, click.echo)) is None:
        click.echo("not finished yet; come back later, or add --wait")
        return
    check_data_is_kept([output, plot], lambda: fetched.manifest)
    counts = as_counts(fetched.counts, fetched.manifest.layout.qubits)
    deliver(
        decode_with_twin(counts, fetched.twin, fetched.manifest.decoder(job), raw),
        output,
        plot,
        plane,
    )
    if fetched.shortfall:
        raise fetched.shortfall
