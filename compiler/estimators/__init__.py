"""This package says how a result comes from a method's plan: by sampling, or by estimating an
amplitude or a phase.
"""
