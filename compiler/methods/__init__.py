"""This package holds the ways from a flow to a circuit. Each method has one package."""
