"""These passes give the nodes of the scattering step their gates, one job at a time."""
