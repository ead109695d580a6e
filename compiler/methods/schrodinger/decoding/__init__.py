"""This package decodes counts into fields that offsets have kept positive.

Nothing in it solves the flow.
"""
