"""This package holds the equations.

Each model has its parameters, grid, terms and reference in one package.
"""
