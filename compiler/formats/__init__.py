"""Fields from files: one reader for each kind, and the way from their points to the grid."""
