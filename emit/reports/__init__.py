"""These modules make the texts, tables and pictures that show a report."""
