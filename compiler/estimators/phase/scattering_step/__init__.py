"""This package plans, records and checks the scattering step, for phase estimation."""
