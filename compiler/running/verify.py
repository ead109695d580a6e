"""This module checks a file's gates against the classical reference."""

from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from stokesc.circuit.compilation import Compilation
from stokesc.errors import InputError
from stokesc.files import write_files
from stokesc.ir.polynomial import Array
from stokesc.methods.known import method_for
from stokesc.models.base import Flow
from stokesc.models.problem import Problem
from stokesc.problem.error_norms import Errors, relative_errors, vanishing_notes
from stokesc.readout.circuit_file import CircuitFile
from stokesc.readout.decoder import Decoder, Result
from stokesc.results.dye import Dye
from stokesc.results.fields import Fields
from stokesc.results.measurement import Measurement, number_text
from stokesc.results.slices import with_slice
from stokesc.running.simulate import exact_outcomes
from stokesc.running.sources import CircuitLike, open_circuit
from stokesc.running.stored_problem import given_problem, stored_problem
from stokesc.simulation import aer


@dataclass(frozen=True)
class Verification:
    """This holds what `verify` found.

    Attributes:
        errors: The relative error of each measured field or number, or of the "state" that an
            evolution-only circuit gives.
        tolerance: The one that the circuit was compiled for.
        fields: What the gates give.
        reference: The model's classical solution.
        model_errors: The gap between the reference and incompressible flow, from ε and the grid.
        notes: Caveats, such as which errors are relative to a natural scale.
        measurement: What the gates give, for a single number.
        exact_value: The reference's value of that number.
        inputs: How the problem's files were read.
        faults: What is wrong with the circuit whatever its errors, such as a dirty ancilla.
    """

    errors: dict[str, float]
    tolerance: float
    fields: Fields | Dye | None = None
    reference: Fields | Dye | None = None
    model_errors: dict[str, float] | None = None
    notes: tuple[str, ...] = ()
    measurement: Measurement | None = None
    exact_value: Any = None
    inputs: tuple[str, ...] = ()
    faults: tuple[str, ...] = ()

    @property
    def passed(self) -> bool:
        """Return whether every error is within the tolerance, and there is no fault."""
        return not self.faults and all(error <= self.tolerance for error in self.errors.values())

    def plot(self, path: str | PathLike[str], slice: str | None = None) -> None:
        """Draw the reference, the circuit's fields and the error side by side.

        Args:
            path: A file that ends in .png, .svg or .pdf.
            slice: The plane of a volume, such as "z" for the middle or "z=0.25". By default it is
                the one that shows the most.

        Raises:
            InputError: There are no fields, the suffix is another, or the file cannot be written.
        """
        from stokesc.results.dye_plots import dye_figure
        from stokesc.results.plots import comparison_figure, figure_bytes

        found, reference = self.fields, self.reference
        if isinstance(found, Dye) and isinstance(reference, Dye):
            ends = {"Reference": (reference.c, None), "Circuit": (found.c, None)}
            figure = dye_figure(with_slice(reference.start, slice), reference.solid, ends)
        elif isinstance(found, Fields) and isinstance(reference, Fields):
            figure = comparison_figure(with_slice(reference, slice), found)
        else:
            raise InputError("this circuit gives no fields to draw; drop --plot")
        write_files({Path(path): figure_bytes(figure, Path(path))})

    def __str__(self) -> str:
        lines = [f"{'read':<16}{' '.join(line.split())}" for line in self.inputs]
        lines += [f"{name + ' error':<15} {error:.3e}" for name, error in self.errors.items()]
        lines.append(f"{'tolerance':<16}{self.tolerance:.3e}")
        if self.measurement:
            found = number_text(self.measurement.value)
            found += f", and the reference's is {number_text(self.exact_value)}"
            lines.append(f"{'value':<16}{found}")
        if self.model_errors:
            gaps = ", ".join(f"{name} {gap:.1%}" for name, gap in self.model_errors.items())
            lines.append(
                f"{'model gap':<16}{gaps} (reference against incompressible flow; not checked)"
            )
        lines += [f"{'note':<16}{note}" for note in self.notes]
        failure = f"FAIL: {'; '.join(self.faults) or 'above the tolerance'}"
        return "\n".join([*lines, "PASS" if self.passed else failure])


def verify(
    circuit: CircuitLike, problem: Problem | str | PathLike[str] | None = None
) -> Verification:
    """Run the gates exactly, and compare with the model's classical solution at absolute scale.

    Args:
        circuit: A `Compilation`, or the path of a file that stokesc wrote.
        problem: The flow, or its file. It is needed only if the fields came from arrays, or from
            files that have moved.

    Returns:
        The errors, and whether they meet the circuit's tolerance.

    Raises:
        InputError: A file cannot be read, the problem is not the circuit's, or it is too large.
    """
    file = open_circuit(circuit)
    if problem is None and isinstance(circuit, Compilation):
        problem = circuit.problem
    with file.manifest.grid_advice.in_refusals():
        return _verified(file, problem)


def _flow_of(file: CircuitFile, problem: Problem | str | PathLike[str] | None) -> Flow:
    return (stored_problem(file) if problem is None else given_problem(problem, file)).flow


def _verified(file: CircuitFile, problem: Problem | str | PathLike[str] | None) -> Verification:
    manifest = file.manifest
    if manifest.readout is None:
        return Verification({"state": _evolution_error(file, problem)}, manifest.plan.tolerance)
    decoder = manifest.decoder(file.name)
    flow, notes = _flow_of(file, problem).as_compiled(manifest.problem)
    flow.solver.check_solvable()
    outcomes = exact_outcomes(file)
    if outcomes.unknown:
        notes += [*outcomes.notes, f"no value was compared, as {outcomes.unknown[0]}"]
        return Verification({}, manifest.plan.tolerance, notes=tuple(notes), faults=outcomes.faults)
    if not outcomes.probabilities.size:
        return Verification({}, manifest.plan.tolerance, faults=outcomes.faults)
    checked = _against(flow, outcomes.probabilities, decoder, manifest.plan.tolerance)
    notes += [*outcomes.notes, *checked.notes, *manifest.caveats()]
    faults = outcomes.faults + outcomes.misses
    return replace(checked, faults=faults, notes=tuple(notes), inputs=tuple(flow.inputs.notes))


def _against(flow: Flow, found: Array, decoder: Decoder[Result], tolerance: float) -> Verification:
    fields = decoder.exact(found)
    unfiltered = decoder.unfiltered().exact(found)
    if isinstance(fields, Measurement):
        return _of_a_number(fields, flow, tolerance)
    if isinstance(fields, Dye) and isinstance(unfiltered, Dye):
        return _of_a_dye(fields, unfiltered, flow, tolerance)
    assert isinstance(fields, Fields) and isinstance(unfiltered, Fields)
    readings = [fields, unfiltered]
    expected, norms, gap = flow.solver.reference(fields.components)
    both = [
        relative_errors((reading.u, reading.p), (expected.u, expected.p), norms)
        for reading in readings
    ]
    errors = dict(zip(Errors._fields, np.max(both, axis=0).tolist(), strict=True))
    is_measured = {"velocity": bool(fields.components), "pressure": fields.has_pressure}
    return Verification(
        {name: error for name, error in errors.items() if is_measured[name]},
        tolerance,
        fields,
        expected,
        gap._asdict() if gap else None,
        (*fields.notes, *vanishing_notes(tuple(filter(is_measured.get, norms.vanishing)))),
    )


def _of_a_dye(found: Dye, unfiltered: Dye, flow: Flow, tolerance: float) -> Verification:
    expected = flow.solver.glimpse()
    if not isinstance(expected, Dye):
        raise InputError("this problem has no dye; give the file's own problem")
    error = max(own.error_against(expected) for own in (found, unfiltered))
    return Verification({"dye": error}, tolerance, found, expected, notes=found.notes)


def _of_a_number(found: Measurement, flow: Flow, tolerance: float) -> Verification:
    value, scale, vanishing = flow.exact_number(found.measure, found.component, found.place)
    gaps = np.asarray(np.abs(found.value - value))
    errors = {found.measure: float(np.max(gaps[~np.isnan(value)])) / scale}
    notes = vanishing_notes(vanishing)
    return Verification(errors, tolerance, notes=tuple(notes), measurement=found, exact_value=value)


def _evolution_error(file: CircuitFile, problem: Problem | str | PathLike[str] | None) -> float:
    """Return the error of an evolution-only circuit on one seeded random state."""
    manifest = file.manifest
    aer.check_memory(manifest.layout.qubits + manifest.ancillas + 1, file.name)
    method = method_for(manifest.problem.model, manifest.plan.method)
    state = np.random.default_rng(0).standard_normal(2 << manifest.layout.qubits).view(complex)
    state /= np.linalg.norm(state)
    clean_ancillas = (0, (len(state) << manifest.ancillas) - len(state))
    found = aer.evolved(file.circuit(), np.pad(state, clean_ancillas), file.name)
    expected = np.pad(
        method.evolved(manifest, state, lambda: _flow_of(file, problem)), clean_ancillas
    )
    if not file.keeps_phase:
        found = found * np.exp(1j * np.angle(np.vdot(found, expected)))
    return float(np.linalg.norm(found - expected))
