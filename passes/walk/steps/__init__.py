"""These modules build the gates of one step of the walk."""
