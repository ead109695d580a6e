"""This package holds the jinja2 templates of the reports."""
