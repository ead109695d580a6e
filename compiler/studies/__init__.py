"""The paper's experiments and claims, and the flows with walls: one study in each file."""

NAMES = (
    "collocated",
    "vortex",
    "convergence",
    "steady",
    "trotter-bound",
    "success",
    "complexity",
    "walls",
)
