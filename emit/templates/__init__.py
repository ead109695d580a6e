"""The jinja2 templates of the reports."""
