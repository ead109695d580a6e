"""From counts to fields, by offsets that keep them positive. Nothing here solves the flow."""
