"""This study runs the paper's staggered benchmark at its own parameters, by all three methods."""

from stokesc.progress import progress
from stokesc.studies import flows
from stokesc.studies.result import Row, StudyResult

_PRESSURES = {"exact": True, "div u/eps": False}


def run(quick: bool) -> StudyResult:
    """Tabulate each method's errors and CNOTs, and draw its fields. `quick` uses a smaller grid."""
    rows: list[Row] = []
    figures = {}
    for start, exact in _PRESSURES.items():
        problem = flows.vortex(exact, nx=3 if quick else 4)
        expected = flows.reference_fields(problem)
        analytic = flows.analytic_fields(problem)
        found = {}
        for method in progress(("paper", "ladder", "fourier"), f"p(0) = {start}"):
            result = flows.run_circuit(problem, method=method, tol=0.1 if quick else 0.01)
            report = result.compilation.report
            errors = flows.gaps(result.fields, expected)
            found[f"{method}, {report['cx']:,} CNOTs ({result.source})"] = result.fields
            rows.append(
                {
                    "initial_pressure": start,
                    "method": method,
                    "cx": report["cx"],
                    "velocity_error": errors.velocity,
                    "pressure_error": errors.pressure,
                    "velocity_against_analytic": flows.gaps(result.fields, analytic).velocity,
                    "reference_against_analytic": flows.gaps(expected, analytic).velocity,
                    "kept": result.fields.kept,
                    "source": result.source,
                }
            )
        figures["exact-pressure" if exact else "zero-pressure"] = flows.panels(
            expected, "Reference", found
        )
    paper, _, fourier = rows[:3]
    findings = [
        f"The paper's circuit ends {paper['velocity_error']:.1%} from the reference velocity with "
        f"{paper['cx']:,} CNOTs; the fourier method ends {fourier['velocity_error']:.2%} from it "
        f"with {fourier['cx']:,}.",
        f"With the paper's p(0) = div u/eps, which is zero here, the reference itself ends "
        f"{rows[3]['reference_against_analytic']:.1%} from the analytic velocity; with the exact "
        f"p(0), {paper['reference_against_analytic']:.2%}.",
    ]
    about = "The paper's vortex at a = 1, eps = 0.1 and T = 0.4. Errors are against e^(AT)v(0). "
    return StudyResult(about + flows.EMULATION, {"methods": rows}, findings, figures)
