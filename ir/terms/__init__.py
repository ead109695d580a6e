"""This package holds the first level: an operator as a sum of terms."""
