"""This package computes the classical solution of the discrete equations.

Decoding never imports it.
"""
