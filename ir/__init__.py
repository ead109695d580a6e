"""This package holds three levels of frozen data: terms, schedule and gates."""
