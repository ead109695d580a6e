"""The equations. Each model has its parameters, grid, terms and reference in one package."""
