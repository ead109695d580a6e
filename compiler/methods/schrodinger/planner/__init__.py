"""Choosing the circuit's parameters from small blocks, one for each wave number."""
