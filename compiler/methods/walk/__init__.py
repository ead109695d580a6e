"""This package defines the method `walk`: polynomials of a block-encoded operator, for the
incompressible model.
"""
