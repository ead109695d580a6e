"""This package reads and writes files: fields, pictures, volumes and tables.

`field_reading.read_field` returns a velocity, a force or a pressure on the problem's grid.
`scan_reading.read_scan` returns a scan's values with their axes, spacing and unit. Neither knows
what the values are used for.
"""
