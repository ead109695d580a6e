"""This package talks to IBM Quantum. It is the only one that imports IBM's client."""
