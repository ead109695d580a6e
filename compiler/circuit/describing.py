"""What a circuit file says about itself: the manifest and the header for people."""

from stokesc.circuit.building import Build
from stokesc.options import Options
from stokesc.problem.problem import Problem
from stokesc.readout.manifest import DeviceRecord, Manifest, PlanRecord, ProblemRecord


def manifest_of(
    problem: Problem, options: Options, build: Build, device: DeviceRecord | None
) -> Manifest:
    plan = build.plan
    flow = ProblemRecord.model_validate(
        vars(problem.parameters)
        | {
            "velocity": [field.source for field in problem.velocity],
            "force": [field.source for field in problem.force],
            "pressure": problem.pressure and problem.pressure.source,
            "overridden": sorted(problem.overridden),
        }
    )
    record = PlanRecord(
        method=plan.method,
        tolerance=options.tol,
        nq=plan.eta.nq,
        radius=plan.eta.radius,
        steps=plan.formula.steps,
        order=plan.formula.order,
        splitting=plan.formula.splitting if plan.method != "paper" else "paper",
        profile=plan.profile.name if plan.profile else None,
        profile_settings=plan.profile.settings if plan.profile else {},
        block_scales=list(plan.scales),
        components=list(plan.components),
    )
    readout = build.whole.prediction.readout if build.whole else None
    return Manifest(problem=flow, plan=record, readout=readout, device=device)


def header(manifest: Manifest) -> list[str]:
    """The comments at the top of the file."""
    problem, plan = manifest.problem, manifest.plan
    meanings = {
        "block": "0 velocity u, 1 pressure p, 2 force f, 3 div f/eps",
        "eta": "Schrodingerisation's Fourier variable",
        "component": "which velocity component; its own axis is swapped with axis 0",
    }
    lines = [
        f"Stokes flow in {problem.d}D, {2**problem.nx} cells a side, to t = {problem.time:g}: "
        f"method {plan.method}, order {plan.order}, {plan.steps} step(s).",
        "Registers, from the least significant bit:",
    ]
    for name, span in manifest.layout.registers().items():
        meaning = meanings.get(name, f"the cell along axis {name[4:]}")
        lines.append(f"  {name:<10} bits {span[0]}-{span[-1]}: {meaning}")
    if manifest.readout is None:
        lines.append(
            f"It applies exp(iT(eta*H1 + H2)), eta = (k - {2 ** (plan.nq - 1)})/{plan.radius:g}."
        )
    else:
        lines.append("Turn its counts into fields with: stokesc decode FILE COUNTS")
    if manifest.device:
        lines.append(f"Routed for {manifest.device.name}: the registers are the classical bits.")
    return [*lines, manifest.comment()]
