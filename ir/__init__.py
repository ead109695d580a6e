"""Three levels of frozen data: terms, schedule and gates."""
