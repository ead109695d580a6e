"""This package tabulates estimates over the keys of a problem, and over the blocks of a scan."""
