"""This package holds the box's sides: their conditions, their inlets and their openings."""
