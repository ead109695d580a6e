"""This package leads from a plan to a finished circuit, with its manifest and its report."""
