"""Passes over gates. Every method ends in these."""
