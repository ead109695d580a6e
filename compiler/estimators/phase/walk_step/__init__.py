"""This package defines the step of the walk, with a port for phase estimation."""
