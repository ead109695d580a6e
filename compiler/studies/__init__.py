"""This package reproduces the paper's experiments and claims, and checks flows with walls.

Each study is one file.
"""

NAMES = (
    "collocated",
    "vortex",
    "convergence",
    "steady",
    "trotter-bound",
    "success",
    "complexity",
    "crossover",
    "walls",
)
