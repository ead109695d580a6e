"""This package checks a file's scattering step from its gates, and finds the run's outcomes."""
