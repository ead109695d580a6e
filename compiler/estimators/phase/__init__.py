"""This package holds phase estimation of any step that has a port. docs/phase-estimation.md derives
the method.

The files here hold what all steps share. Each step is a sub-package, which extends `PhaseStep`,
`PhasePlan` and `PhaseRecord`.
"""
