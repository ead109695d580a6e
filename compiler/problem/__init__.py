"""This package holds what every model is given: problem files, formulas, fields and their Fourier
modes, and the norms of errors.
"""
