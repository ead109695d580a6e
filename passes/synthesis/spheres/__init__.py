"""These routines give a random medium of spheres an oracle that reads no table of its cells."""
