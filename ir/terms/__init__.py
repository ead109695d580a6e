"""The first level: an operator as a sum of terms."""
