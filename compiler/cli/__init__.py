"""The command line, a thin layer that imports the rest only when a command runs."""
