"""This package holds the second level of an evolution: factors in the order of a product
formula.
"""
