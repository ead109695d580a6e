"""This package defines a random medium of overlapping spheres in integer arithmetic.

The classical voxels and the oracle's gates both follow it, bit for bit. The same keys must give the
same medium in every release, so nothing here may change its results.
"""
