"""This package says what can be measured of a flow, and the weights that give each number."""
