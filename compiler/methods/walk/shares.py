"""How the planners of a walk spend the tolerance."""

# Other data may be this many tolerances off, so that no polynomial serves one answer alone.
WORST_CASE_LEEWAY = 5
# A source or a field below this share of the tolerance is left out.
NEGLIGIBLE_SHARE = 0.05
# Room for the rounding of the gates.
MARGIN = 0.999
