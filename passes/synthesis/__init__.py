"""These routines find gates for a state, a table or a set of parities. None of them is a pass."""
