"""This package is the transport model: a dye that a given flow carries, and that diffuses."""
