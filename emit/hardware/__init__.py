"""Circuits for IBM's devices: basis gates, routing and noise figures."""
