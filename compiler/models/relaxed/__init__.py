"""This package holds the paper's model: periodic flow with artificial compressibility."""
