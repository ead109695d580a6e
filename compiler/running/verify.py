"""Checking a file's gates against the classical reference."""

import math
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

import numpy as np

from stokesc.circuit.compilation import Compilation
from stokesc.errors import InputError
from stokesc.files import write_files
from stokesc.ir.eta import EtaGrid
from stokesc.planning.exact import exact_blocks, generator
from stokesc.problem.error_norms import relative_errors, vanishing_notes
from stokesc.problem.hamiltonian import UNSCALED
from stokesc.problem.problem import Problem
from stokesc.problem.reference import error_norms, model_gap, reference
from stokesc.problem.spectrum import spectrum_of, to_grid
from stokesc.readout.circuit_file import CircuitFile
from stokesc.readout.fields import Fields
from stokesc.readout.outcomes import decode_probabilities, readout_of
from stokesc.running import aer
from stokesc.running.simulate import exact_probabilities
from stokesc.running.sources import CircuitLike, open_circuit
from stokesc.running.stored_problem import given_problem, stored_problem


@dataclass(frozen=True)
class Verification:
    """`errors` has "velocity" and "pressure" or, for an evolution-only circuit, "state".

    `model_errors` is the gap between the reference and incompressible flow, from ε and the grid.
    `notes` says which errors are relative to a natural scale.
    """

    errors: dict[str, float]
    tolerance: float
    fields: Fields | None = None
    reference: Fields | None = None
    model_errors: dict[str, float] | None = None
    notes: tuple[str, ...] = ()

    @property
    def passed(self) -> bool:
        return all(error <= self.tolerance for error in self.errors.values())

    def plot(self, path: str | PathLike[str]) -> None:
        """Draw the reference, the circuit's fields and the error side by side."""
        from stokesc.readout.plots import comparison_figure, figure_bytes

        if self.fields is None or self.reference is None:
            raise InputError("an evolution-only circuit has no fields to draw; drop --plot")
        figure = comparison_figure(self.reference, self.fields)
        write_files({Path(path): figure_bytes(figure, Path(path))})

    def __str__(self) -> str:
        lines = [f"{name + ' error':<16}{error:.3e}" for name, error in self.errors.items()]
        lines.append(f"{'tolerance':<16}{self.tolerance:.3e}")
        if self.model_errors:
            gaps = ", ".join(f"{name} {gap:.1%}" for name, gap in self.model_errors.items())
            lines.append(
                f"{'model gap':<16}{gaps} (reference against incompressible flow; not checked)"
            )
        lines += [f"{'note':<16}{note}" for note in self.notes]
        return "\n".join([*lines, "PASS" if self.passed else "FAIL: above the tolerance"])


def verify(
    circuit: CircuitLike, problem: Problem | str | PathLike[str] | None = None
) -> Verification:
    """Run the gates exactly and compare with e^{AT}v(0), at absolute scale.

    `problem` is needed only if the fields came from arrays, or from files that have moved.
    """
    file = open_circuit(circuit)
    manifest = file.manifest
    if manifest.readout is None:
        return Verification({"state": _evolution_error(file)}, manifest.plan.tolerance)
    aer.check_memory(manifest.layout.qubits, file.name)
    readout = readout_of(manifest, file.name)
    if problem is None and isinstance(circuit, Compilation):
        problem = circuit.problem
    spectrum = spectrum_of(
        stored_problem(file) if problem is None else given_problem(problem, file)
    )
    solved = reference(spectrum)
    u, p = (to_grid(spectrum.waves, modes, spectrum.parameters.cells).real for modes in solved)
    expected = Fields(
        u[readout.components], p, spectrum.parameters.length, tuple(readout.components)
    )
    found = exact_probabilities(file)
    readings = [readout]
    if manifest.plan.method == "fourier":
        # This method puts nothing outside its band, so projecting could only hide a fault.
        readings.append(
            readout.model_copy(update={"bands": [manifest.problem.nx] * manifest.problem.d})
        )
    decoded = [decode_probabilities(found, manifest, reading) for reading in readings]
    norms = error_norms(spectrum, solved, readout.components).times(math.sqrt(p.size))
    errors = np.max(
        [relative_errors((one.u, one.p), (expected.u, expected.p), norms) for one in decoded],
        axis=0,
    )
    return Verification(
        {"velocity": float(errors[0]), "pressure": float(errors[1])},
        manifest.plan.tolerance,
        decoded[0],
        expected,
        model_gap(spectrum)._asdict(),
        tuple(vanishing_notes(norms.vanishing)),
    )


def _evolution_error(file: CircuitFile) -> float:
    """On one seeded random state, against exp(iTH) taken wave by wave."""
    manifest, parameters = file.manifest, file.manifest.problem.parameters
    aer.check_memory(manifest.layout.qubits + 1, file.name)
    size, space = 2**manifest.layout.qubits, range(2, 2 + parameters.d)
    state = np.random.default_rng(0).standard_normal(2 * size).view(complex)
    state /= np.linalg.norm(state)
    found = aer.evolved(file.circuit(), state, file.name)
    # The highest register comes first in a reshaped state, so the axes run backwards.
    waves = np.argwhere(np.ones(parameters.shape))[:, ::-1]
    generators = generator(waves, parameters, np.array([UNSCALED]), manifest.plan.components[0])
    modes = np.fft.fftn(state.reshape(-1, 4, *parameters.shape), axes=space)
    for mode, eta in zip(
        modes, EtaGrid(manifest.plan.nq, manifest.plan.radius).values(), strict=True
    ):
        blocks = exact_blocks(generators, np.array([[eta]]))[0, 0]
        mode[:] = np.einsum("kab,bk->ak", blocks, mode.reshape(4, -1)).reshape(mode.shape)
    expected = np.fft.ifftn(modes, axes=space).ravel()
    if not file.keeps_phase:
        found = found * np.exp(1j * np.angle(np.vdot(found, expected)))
    return float(np.linalg.norm(found - expected))
