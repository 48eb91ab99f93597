"""`python -m geocalc` is the command line."""

import sys

from geocalc.app.cli import main

if __name__ == "__main__":
    sys.exit(main())
