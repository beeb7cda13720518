"""`python -m solver`."""

import sys

from solver.cli.solve import main

if __name__ == "__main__":
    sys.exit(main())
