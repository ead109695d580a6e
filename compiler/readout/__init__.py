"""From a circuit file and its counts to fields, files and pictures."""
