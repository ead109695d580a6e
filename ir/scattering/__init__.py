"""This package is the level of the scattering step, which solves an empty box in the Fourier basis.

One step is O·F†·S(k)·F, for the Fourier transform F of the cells, a small unitary S(k) that does
not depend on the geometry, and the oracle O that negates the solid cells. docs/scattering.md
derives it.
"""
