"""Running gates. Nothing here knows of flows, or of what a circuit is for."""
