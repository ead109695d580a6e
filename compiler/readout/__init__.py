"""This package holds what every method needs to turn counts into fields: manifests, counts and
their checks.
"""
