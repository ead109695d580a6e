"""This package checks the gates of the walk's step in a file, and finds their outcomes."""
