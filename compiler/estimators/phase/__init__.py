"""Phase estimation of one repeated step. docs/phase-estimation.md derives it."""
