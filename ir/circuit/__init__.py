"""This package says what is known of a circuit of `ir.gates`: its counts, its ancillas and its
standard parts.
"""
