"""This package sends a circuit to a device, and fetches its counts."""
