"""This package turns a scan of a porous medium into solid cells: it segments the values, shrinks
the pixels onto the grid, and warns of what that loses.
"""
