"""This package chooses the circuit's parameters from small blocks, one for each wavenumber."""
