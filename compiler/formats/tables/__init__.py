"""Readers of text: long tables, matrices and Tecplot."""
