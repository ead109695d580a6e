"""Routines that find gates for a state, a table or a set of parities. None is a pass."""
