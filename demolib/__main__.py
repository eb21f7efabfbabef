"""Permet ``python -m demolib``."""

import sys

from demolib.course._cli import main

if __name__ == "__main__":
    sys.exit(main())
