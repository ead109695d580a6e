"""This module holds a finished compilation: the circuit in each format, and its report."""

import io
from contextlib import suppress
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import Any

from stokesc.circuit import targeting
from stokesc.circuit.block_encoding import as_gate, step_gate
from stokesc.circuit.building import Build
from stokesc.circuit.reporting import report_of
from stokesc.emit.hardware.devices import measured_bits
from stokesc.emit.hardware.flat_qasm import to_flat_qasm
from stokesc.emit.qasm import TooManyStatements, to_qasm
from stokesc.emit.qiskit_circuit import to_qiskit
from stokesc.emit.report import Report
from stokesc.emit.reports import rendering
from stokesc.errors import InputError, LimitError, nearest, shown
from stokesc.files import json_bytes, write_files
from stokesc.ir.gates import EVOLVE, Block, Circuit
from stokesc.ir.polynomial import qubits_of
from stokesc.ir.printer import to_text
from stokesc.models.problem import Problem
from stokesc.options import PERMEABILITY, RELEASED_PASS_NAMES, output_format, report_format
from stokesc.passes.gates.finishing import finished

# Qiskit's Estimator leaves out a term of an observable whose coefficient is no larger.
_DROPPED_COEFFICIENT = 1e-8


class Compilation:
    """This is the result of `compile`: the circuit in each format, and its report.

    Attributes:
        problem: The flow that was compiled.
    """

    def __init__(
        self, problem: Problem, built: Build, target: targeting.TranspiledCircuit | None
    ) -> None:
        self.problem = problem
        self._build = built
        self._target = target
        record = problem.flow.record(problem.overridden)
        manifest = built.manifest(record, target.device if target else None)
        changes: dict[str, float] = {"version": max(manifest.version, record.least_version)}
        if built.options.measure in ("mean", PERMEABILITY) and (
            scatter := problem.flow.sampling_error()
        ):
            changes["sampling_error"] = scatter.share
        self._manifest = manifest.model_copy(update=changes)

    @cached_property
    def warnings(self) -> list[str]:
        """Return what is legal but probably unmeant or costly, each with a fix."""
        found = self._build.warnings()
        found += self._target.warnings if self._target else []
        return self.problem.flow.grid_advice.in_each(found)

    @cached_property
    def report(self) -> dict[str, Any]:
        """Return the JSON report. docs/files.md lists its keys."""
        return self._figures.as_dict()

    @cached_property
    def _figures(self) -> Report:
        target = self._target.figures if self._target else None
        return report_of(self.problem.flow, self._build, self._manifest, self.warnings, target)

    @property
    def circuit(self) -> Any:
        """Return a new `qiskit.QuantumCircuit`, with the manifest in its metadata."""
        circuit = self._target.circuit.copy() if self._target else to_qiskit(self._build.circuit)
        circuit.metadata = {"stokesc": self._manifest.model_dump(mode="json")}
        return circuit

    def evolution_gate(self) -> Any:
        """Return the part of the circuit between loading and read-out.

        With `evolution_only` it is exp(iTH) on any state. Of a whole circuit it acts on scaled
        blocks in the band's basis, and may also give the profile its phases.

        Returns:
            A `qiskit.circuit.Gate` on all the circuit's qubits.
        """
        whole = finished(self._build.unitary_call, self._build.objective)
        body = tuple(part for part in whole.body if isinstance(part, Block) and part.name == EVOLVE)
        return as_gate(Circuit(whole.layout, body, recipes=whole.recipes), "stokes")

    def block_encoding(self) -> Any:
        """Return one step U of the walk, with Π·U·Π = K/α for the flow's operator K.

        docs/walk.md defines K. Its square on the faces is −Δ, if its edges have no mass.

        The gate has these attributes:

        - `norm`: the subnormalisation α.
        - `registers`: the qubits of each register, by name.
        - `projector`: a gate on the same qubits, which flips the qubit `flag` inside Π.
        - `states`: a sparse matrix, whose columns are an orthonormal basis of Π on the axes,
          `site` and `coin`. All later qubits are 0. The projector may also flag the pressure
          in solid cells, which K couples to nothing.
        - `curl` and `mass`: the weight β of the curl in K, and K's entry on the edges.
        - `source` and `source_norm`: the right-hand side b as a unit vector in the basis `states`,
          or None if there is none, and its norm. With a mass, the solution of K·x = b holds the
          velocity over `face` on the faces. With none, b is the force over the viscosity.

        Returns:
            A `qiskit.circuit.Gate`.

        Raises:
            InputError: The model is the relaxed one, or the solid is too rough to be marked.
        """
        operator = self._build.planned.operator()
        if operator is None:
            raise InputError(
                "the relaxed model has no block encoding; use evolution_gate(), or compile the "
                "incompressible model"
            )
        return step_gate(
            operator,
            self._build.shown(self.problem.flow).right_hand_side(operator),
            self._build.objective,
        )

    def for_estimator(self, normalized: bool = False) -> tuple[Any, Any]:
        """Return a circuit and an observable whose mean is the measured number.

        Args:
            normalized: Scale the observable's eigenvalues to within ±1. Its mean times
                `estimator_scale` is then the number.

        Returns:
            The circuit without its measurements, and a `SparsePauliOp`. Qiskit's `Estimator.run`
            takes this pair in its list.

        Raises:
            InputError: The circuit gives fields, or Qiskit would drop a coefficient as too small.
        """
        from qiskit.quantum_info import SparsePauliOp

        parities = self._manifest.observable()
        scale = self.estimator_scale if normalized else 1.0
        smallest = min(abs(value) for _, value in parities)
        if not normalized and smallest <= _DROPPED_COEFFICIENT:
            raise InputError(
                f"the observable has a coefficient of {smallest:.2g}, which Qiskit would drop; "
                "call for_estimator(normalized=True), and multiply its mean by estimator_scale"
            )
        circuit = self.circuit
        qubit_of = measured_bits(circuit)
        terms = [
            ("Z" * mask.bit_count(), [qubit_of[bit] for bit in qubits_of(mask)], value / scale)
            for mask, value in parities
        ]
        circuit.remove_final_measurements()
        # Aer's Estimator takes no definitions. A circuit too long to expand still suits Qiskit's.
        with suppress(LimitError):
            circuit = circuit if self._target else targeting.flattened(circuit)
        return circuit, SparsePauliOp.from_sparse_list(terms, circuit.num_qubits)

    @property
    def estimator_scale(self) -> float:
        """Return the number over the mean of the observable from
        `for_estimator(normalized=True)`.
        """
        return sum(abs(value) for _, value in self._manifest.observable())

    def qasm(self, version: int = 3) -> str:
        """Return the circuit in OpenQASM.

        Args:
            version: 3 or 2.

        Returns:
            The file's text, with the manifest in its comments.

        Raises:
            InputError: There is no such version.
        """
        if version not in (2, 3):
            raise InputError(f"the OpenQASM version must be 2 or 3, not {shown(version)}")
        if version == 2 and (need := self._build.needs_qasm3):
            raise InputError(f"{need} needs OpenQASM 3; drop --format")
        comments = self._manifest.header()
        if self._target:
            return to_flat_qasm(self._target.circuit, comments, version, bool(self._target.device))
        try:
            return to_qasm(self._build.circuit, comments, version)
        except TooManyStatements as fault:
            raise LimitError(
                f"no gate can hold a measurement, so the file would have {fault}; use --uncompute "
                "gates, or take the counts from stokesc estimate"
            ) from None

    def ir_after(self, name: str) -> str:
        """Return the IR after one pass.

        Args:
            name: The pass's name in the report.

        Returns:
            The text that `--print-after` prints.

        Raises:
            InputError: No such pass ran.
        """
        records = {record.name: record for record in self._build.records}
        name = RELEASED_PASS_NAMES.get(name) or self._build.planned.stand_ins.get(name, name)
        if name not in records:
            raise InputError(
                f"no pass {shown(name)} ran in this compilation; {nearest(name, records)}"
            )
        return to_text(records[name].result)

    def save(self, path: str | PathLike[str], format: str | None = None) -> None:
        """Write the circuit, whole or not at all.

        Args:
            path: The file to write.
            format: "qasm3", "qasm2" or "qpy". By default the suffix decides.

        Raises:
            InputError: The format is unknown, or the file cannot be written.
        """
        write_files({Path(path): self._circuit_bytes(output_format(Path(path), format))})

    def save_report(self, path: str | PathLike[str]) -> None:
        """Write the report.

        Args:
            path: A file that ends in .json, .md or .html.

        Raises:
            InputError: The suffix is another, or the file cannot be written.
        """
        write_files({Path(path): self._report_bytes(report_format(Path(path)))})

    def _circuit_bytes(self, format: str) -> bytes:
        if format != "qpy":
            return self.qasm(int(format[-1])).encode()
        if not self._build.circuit.is_unitary:
            raise InputError(
                "a QPY file is flat, and this circuit has runs or branches; write OpenQASM"
            )
        from qiskit import qpy

        # QPY gives every defined gate a random name, so only a flat circuit repeats byte for byte.
        stream = io.BytesIO()
        qpy.dump(targeting.flattened(self.circuit), stream)
        return stream.getvalue()

    def _report_bytes(self, format: str) -> bytes:
        if format == "json":
            return json_bytes(self.report)
        if format == "md":
            return rendering.markdown(self._figures).encode()
        stages = [
            rendering.Snapshot(r.name, r.result, finished(r.after.gates, self._build.objective))
            for r in self._build.records
        ]
        from stokesc.circuit.pictures import curves_picture, flow_picture, trade_picture

        flow = (
            flow_picture(self._build.shown(self.problem.flow)) if self._figures.accuracy else None
        )
        pictures = {"flow": flow, "curves": curves_picture(self._build.summary.curves())}
        pictures["trade"] = trade_picture(self._figures, self._build.summary.geometry_costs())
        return rendering.page(self._figures, self._build.planned.terms(), stages, pictures).encode()

    def __str__(self) -> str:
        return rendering.summary(self._figures)

    def __repr__(self) -> str:
        planned = self._build.planned
        cnots = self._build.cx
        error = "unknown" if self._build.changed_by else f"{self._build.forecast.error:.2g}"
        return f"<Compilation: {planned.method}, {cnots:,} CNOTs, error {error}>"

    def _repr_markdown_(self) -> str:
        return rendering.markdown(self._figures)
