"""Passes that make, rewrite and lower a product formula."""
