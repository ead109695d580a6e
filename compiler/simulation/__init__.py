"""This package runs gates. Nothing in it knows of flows, or of what a circuit is for."""
