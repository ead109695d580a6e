"""Decoded fields, their files and their pictures."""
