"""This package builds reversible arithmetic: adders, table lookups and phase-gradient rotations."""
