"""These passes work on gates. Every method ends with them."""
