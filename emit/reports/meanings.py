"""This module explains the labels of the summary. The HTML report shows each explanation."""

MEANINGS = {
    "problem": (
        "L is the box's side, a the viscosity and T the time; the force fades at the rate decay."
    ),
    "read": "How a file of the problem was understood.",
    "formula": (
        "The parts of the Hamiltonian take turns. A stage is one sweep through them and back, and "
        "the weights are the sweeps' shares of a step."
    ),
    "band": "The Fourier modes that are loaded and evolved. The others hardly show in the result.",
    "block scales": (
        "Each field is divided by its scale in the circuit, so that more shots are kept."
    ),
    "geometry": "The walls and solids that the circuit tests for at each step.",
    "box": "The periodic box of the transforms, and the impedances, which set only the delay.",
    "corners": "The scattering step solves only the flow with sharp corners.",
    "sampling": "Each seed gives another medium. This error is apart from the circuit's.",
    "classical": "An estimate of the best classical method that we know, for the same result.",
    "projection": "Incompressible flow can start only from a velocity with no divergence.",
    "circuit": (
        "A CNOT is the two-qubit gate, and the main source of a device's noise. The depth "
        "counts layers of gates."
    ),
    "T cost": (
        "The price on an error-corrected machine, where Clifford gates such as the CNOT are cheap."
    ),
    "whole run": (
        "All calls and shots that the tolerance needs. A rotation takes more T gates the less "
        "error it may have. Active volume counts the Clifford gates too."
    ),
    "planned machines": "Whether it is within the sizes that IBM has announced.",
    "mirror": "Mirror images of the box stand in for some of its sides, and decoding folds them.",
    "paper's circuit": "The same evolution, built and counted as the paper prints it.",
    "predicted error": (
        "The relative distance from the exact solution of this model on this grid. stokesc "
        "verify measures it from the gates."
    ),
    "error alone": "Each source of error, as if the others were absent.",
    "other data": (
        "How far off the same gates could be with other data loaded. It is relative to that data, "
        "not to the result, so it can be smaller than the predicted error."
    ),
    "model gap": "How far this model's own solution is from Stokes flow. No circuit changes it.",
    "kept": (
        "Decoding keeps the shots that land where the result is. Counts give only squares, so a "
        "known state is added to the flow to show its signs."
    ),
    "shots": "A shot is one run of the circuit.",
    "total work": "CNOTs, or the T cost, times shots.",
    "target": "The fidelity is the chance of a shot with no fault, by the device's listed errors.",
}
