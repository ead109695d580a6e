"""This package works out the numbers that `preview` prints, each with its grid error."""
