"""This package holds mirror images, which turn a box with open sides into one with none."""
