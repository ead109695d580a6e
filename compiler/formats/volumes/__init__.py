"""This package reads volumes that a header describes, and raw volumes that have none."""
