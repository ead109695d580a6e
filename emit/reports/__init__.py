"""The texts, tables and pictures that show a report."""
