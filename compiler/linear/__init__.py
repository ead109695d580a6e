"""This package holds sparse solvers for saddle systems.

They see matrices, and know of no grid and no problem.
"""
