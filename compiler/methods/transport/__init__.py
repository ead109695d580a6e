"""This package applies Schrödingerisation to the transport model."""
