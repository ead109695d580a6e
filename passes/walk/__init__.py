"""These passes lead from an operator to its block encoding, to polynomials of it, and to gates."""
