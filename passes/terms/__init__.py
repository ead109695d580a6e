"""These passes rewrite the symbolic terms of a Hamiltonian."""
