"""These passes take the terms of a dye to a schedule, from which on it shares the other passes."""
