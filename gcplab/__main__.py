"""Make ``python -m gcplab`` the gcplab command."""

import sys

from gcplab.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
