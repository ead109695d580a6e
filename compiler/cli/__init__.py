"""This package defines the command line, a thin layer that imports the rest only when a command
runs.
"""
