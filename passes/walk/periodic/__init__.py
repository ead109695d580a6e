"""These passes build a walk in a periodic box, which works on each Fourier mode alone."""
