"""Simulating a circuit file, and verifying it against the reference."""
