"""This package holds the passes, sorted by the level of the IR that they work on, and their
pipeline.
"""
