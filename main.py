"""Starts PV Studio from a checkout, and is the entry point of the installed bundles."""

import sys

from ui.launch import main

if __name__ == "__main__":
    sys.exit(main())
