"""The paper's experiments and claims, one study in each file."""

NAMES = ("collocated", "vortex", "convergence", "steady", "trotter-bound", "success", "complexity")
