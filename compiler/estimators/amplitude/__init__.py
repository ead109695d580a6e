"""This package holds amplitude estimation: its schedule, its pass, its record, its checks and its
decoder.
"""
