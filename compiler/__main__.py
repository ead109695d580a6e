"""This module defines the entry point of `python -m stokesc`."""

from stokesc.cli.main import main

main()
