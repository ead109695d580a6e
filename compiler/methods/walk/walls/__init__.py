"""This package plans the method `walk` between walls and solids, where no basis makes the operator
diagonal.
"""
