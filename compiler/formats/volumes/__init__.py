"""Readers of volumes that a header describes, or that have no header."""
