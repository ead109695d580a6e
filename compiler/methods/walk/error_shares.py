"""This module says how the planners of a walk spend the tolerance."""

from stokesc.models.incompressible.measures.quantity import MeasuredQuantity

# Other data may be this many tolerances off, so that no polynomial serves one answer alone.
WORST_CASE_LEEWAY = 5
# A source or a field below this share of the tolerance is left out.
NEGLIGIBLE_SHARE = 0.05
# Room for the rounding of the gates.
_MARGIN = 0.999


def allowed_error(tolerance: float, measure: MeasuredQuantity) -> float:
    """Return the error that the polynomials may have.

    A mean gets less, since its inverse, the drag, must meet the tolerance too.
    """
    return _MARGIN * tolerance / (1 + tolerance if measure.name == "mean" else 1)
