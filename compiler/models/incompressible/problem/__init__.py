"""This package holds the problem as it is given: its numbers, its data and its computational
domain.
"""
