"""This package holds decoded fields and numbers, with their files and their pictures."""
