"""Passes that rewrite symbolic terms."""
