"""The gates of one step of the walk."""
