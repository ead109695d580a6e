"""What any model is given: problem files, formulas and fields, their waves, and error norms."""
