"""These modules build the gates that mark walls and solids, or give them a sign."""
