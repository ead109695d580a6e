"""IBM Quantum: the only package that imports its client."""
