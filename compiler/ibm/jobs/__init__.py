"""Sending a circuit to a device, and fetching its counts."""
