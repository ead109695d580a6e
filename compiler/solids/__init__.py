"""From a scan of a medium, in any format and at any size, to solid cells."""
