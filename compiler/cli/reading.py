"""This module defines the commands `simulate`, `decode` and `verify`."""

from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

import click

from stokesc.cli.shared import (
    FILE,
    check_data_is_kept,
    check_field_outputs,
    deliver,
    fields_options,
    plot_option,
    twin_option,
)
from stokesc.errors import InputError
from stokesc.options import fields_format, number_format

if TYPE_CHECKING:
    from stokesc.readout.manifest import Manifest


def _check_outputs(
    output: Path | None, plot: Path | None, circuit: Path, *inputs: Path | None
) -> None:
    @cache
    def manifest() -> "Manifest":
        from stokesc.running.sources import open_circuit

        return open_circuit(circuit).manifest

    check_field_outputs(output, plot, circuit, *inputs)
    check_data_is_kept([output, plot], manifest)
    if plot and manifest().gives_number:
        raise InputError("a single number has no picture; drop --plot")
    if output:
        (number_format if manifest().gives_number else fields_format)(output)


@click.command()
@click.argument("file", type=FILE)
@click.option("--shots", type=int, help="Sample this many shots.  [exact; 100000 with --noise]")
@click.option("--noise", metavar="BACKEND", help="Rehearse under a device's noise model.")
@click.option("--seed", type=int, help="Make the shots repeatable.")
@twin_option
@fields_options
def simulate(
    file: Path,
    shots: int | None,
    noise: str | None,
    seed: int | None,
    twin: bool,
    output: Path | None,
    plot: Path | None,
    plane: str | None,
    raw: bool,
) -> None:
    """Simulate a circuit's gates and decode the result.

    A long run of phase estimation cannot be simulated whole. Its step is then taken from the gates,
    and a classical solve stands in for the loop. A note says which way was taken.
    """
    _check_outputs(output, plot, file)
    from stokesc.simulating import simulate as simulated

    deliver(
        simulated(file, shots=shots, noise=noise, seed=seed, raw=raw, twin=twin),
        output,
        plot,
        plane,
    )


@click.command()
@click.argument("file", type=FILE)
@click.argument("counts", type=FILE)
@click.option(
    "--reverse-bits", is_flag=True, help="The counts have bit 0 first, as from Braket or Cirq."
)
@click.option("--twin", type=FILE, metavar="FILE", help="The NAME.twin.json of the same job.")
@fields_options
def decode(
    file: Path,
    counts: Path,
    reverse_bits: bool,
    twin: Path | None,
    output: Path | None,
    plot: Path | None,
    plane: str | None,
    raw: bool,
) -> None:
    """Turn counts into velocity and pressure, or into the measured number.

    COUNTS is Qiskit's dictionary as JSON, a list of bit strings, or a saved result.
    """
    _check_outputs(output, plot, file, counts, twin)
    from stokesc.running.simulate import decode as decoded

    deliver(
        decoded(file, counts, raw=raw, reverse_bits=reverse_bits, twin=twin), output, plot, plane
    )


@click.command()
@click.argument("file", type=FILE)
@click.option(
    "--problem", type=FILE, metavar="PROBLEM", help="Needed if its data files have moved."
)
@plot_option
def verify(file: Path, problem: Path | None, plot: Path | None, plane: str | None) -> int:
    """Check a circuit against the classical reference.

    Exits with 1 if an error is above the tolerance that the file was compiled for.
    """
    _check_outputs(None, plot, file, problem)
    if problem and plot and plot.exists():
        from stokesc.running.sources import open_circuit
        from stokesc.running.stored_problem import given_problem

        check_field_outputs(
            None, plot, *given_problem(problem, open_circuit(file)).flow.inputs.files
        )
    from stokesc.running.verify import verify as verified

    verification = verified(file, problem)
    click.echo(str(verification))
    if plot:
        verification.plot(plot, plane)
        click.echo(f"wrote {plot}")
    return 0 if verification.passed else 1
