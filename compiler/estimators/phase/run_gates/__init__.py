"""This package writes the gates around any step: the counter, the window and the loop."""
