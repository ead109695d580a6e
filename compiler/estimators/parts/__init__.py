"""This package holds results that are weighted sums of several numbers, each from a circuit of its
own.
"""
