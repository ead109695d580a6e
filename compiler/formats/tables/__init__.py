"""This package reads text: tables with a row for each point, matrices, and Tecplot files."""
