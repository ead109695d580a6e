"""This package holds Schrödingerisation of the relaxed model: the methods paper, ladder and
fourier.
"""
