"""This module says what is said when an iteration fails."""

from stokesc.errors import LimitError

# A solve that runs out of steps still serves if it has lowered the residual by this factor.
ROUGHEST = 1e-3


def not_converged() -> LimitError:
    """Return the error for an iteration that did not converge."""
    return LimitError(
        "the classical solution does not converge, as the passages are too tight for their "
        "length; widen them, or lower nx"
    )
