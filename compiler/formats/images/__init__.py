"""This package reads pictures, and volumes that are stacks of them."""
