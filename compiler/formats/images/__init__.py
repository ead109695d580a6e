"""Readers of pictures, and of volumes that are stacks of them."""
