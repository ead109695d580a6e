"""This package holds the levels of the method `walk`: an operator, its block encoding, and
polynomials of that.
"""
