"""The flow: its parameters, its fields, its files and its classical reference."""
