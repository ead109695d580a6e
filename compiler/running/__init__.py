"""This package simulates a circuit file, and verifies it against the reference."""
