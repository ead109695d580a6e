"""This package holds Stokes flow itself: no divergence, and the usual sign of the pressure."""
