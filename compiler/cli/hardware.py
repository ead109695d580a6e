"""The commands `submit` and `result`."""

import math
import sys
from pathlib import Path

import click

from stokesc.cli.shared import FILE, check_field_outputs, deliver, fields_options, warn
from stokesc.errors import StokescError
from stokesc.files import check_outputs
from stokesc.validation import integer, real


@click.command()
@click.argument("file", type=FILE)
@click.option(
    "--backend", metavar="NAME", required=True, help="A device, or a snapshot like fake_boston."
)
@click.option("--shots", type=int, required=True, help="More than 10 million are split into jobs.")
@click.option("-o", "--record", type=FILE, metavar="FILE", help="The job record.  [NAME.job.json]")
@click.option("-y", "--yes", is_flag=True, help="Do not ask before sending.")
@click.option("--dry-run", is_flag=True, help="Do everything but send.")
@click.option("--again", is_flag=True, help="Send even if this circuit has an unfetched job.")
@click.option("--dynamical-decoupling", is_flag=True, help="Echo the idle qubits.")
@click.option("--twirling", is_flag=True, help="Twirl the gates and the measurements.")
@click.option("--seed", type=int, help="Make a snapshot's shots repeatable.")
def submit(
    file: Path,
    backend: str,
    shots: int,
    record: Path | None,
    yes: bool,
    dry_run: bool,
    again: bool,
    dynamical_decoupling: bool,
    twirling: bool,
    seed: int | None,
) -> None:
    """Send a circuit to IBM Quantum and save a job record."""
    check_outputs([record], [file])
    seed = None if seed is None else integer("seed", seed, 0, 2**31 - 1)
    from stokesc.backends import is_snapshot
    from stokesc.running.submit import prepare, send

    submission = prepare(file, backend, shots, record, again)
    figures, jobs = submission.targeted.figures, len(submission.record.jobs)
    if submission.resumed:
        click.echo(f"continuing the interrupted submission in {submission.path}")
    click.echo(
        f"{backend}: {figures.two_qubit_gates:,} two-qubit gates, "
        f"estimated fidelity {figures.estimated_fidelity:.0%}"
    )
    cost = f"{submission.shots:,} shots in {jobs} job(s), about {submission.seconds:,.0f} s"
    where = " on the real device; this snapshot runs here" if is_snapshot(backend) else ""
    click.echo(f"{cost} of device time{where}")
    warn(submission.targeted.warnings)
    if dry_run:
        click.echo("dry run: nothing was sent")
        return
    if not yes:
        click.echo("Send it? [y/N] ", nl=False, err=True)
        if sys.stdin.readline().strip().lower() not in ("y", "yes"):
            raise StokescError("nothing was sent; answer y, or give --yes")
    for part in send(submission, dynamical_decoupling, twirling, seed).jobs:
        click.echo(f"job {part.id}")
    click.echo(f"wrote {submission.path}; fetch it with: stokesc result {submission.path} --wait")


@click.command()
@click.argument("job")
@click.option("--wait", is_flag=True, help="Wait until the job has ended.")
@click.option("--timeout", type=float, metavar="SECONDS", help="Wait at most this long.")
@click.option("--circuit", type=FILE, metavar="FILE", help="For a job that stokesc did not send.")
@fields_options
def result(
    job: str,
    wait: bool,
    timeout: float | None,
    circuit: Path | None,
    output: Path | None,
    plot: Path | None,
    raw: bool,
) -> None:
    """Show a job's state, or fetch and decode it.

    JOB is a job record or an id. The raw counts are saved before they are decoded.
    """
    check_field_outputs(output, plot, Path(job), circuit)
    seconds = real("timeout", timeout) if timeout is not None else math.inf if wait else 0.0
    from stokesc.readout.counts import as_counts
    from stokesc.readout.decoder import decode_counts
    from stokesc.running.fetch import fetch

    if (fetched := fetch(job, seconds, circuit, click.echo)) is None:
        click.echo("not finished yet; come back later, or add --wait")
        return
    counts = as_counts(fetched.counts, fetched.manifest.layout.qubits)
    deliver(decode_counts(counts, fetched.manifest.decoder(job), raw), output, plot)
