"""Amplitude estimation: its schedule, and its decoding. Nothing here knows of flows."""
