"""Running a circuit file: on Aer, against the reference, or at IBM Quantum."""
