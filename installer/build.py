"""Build the self-contained desktop package for this system, into dist/.

python3 installer/build.py
"""

import sys
from pathlib import Path

from environments import ROOT, create, pip, program, run

ENVIRONMENT = ROOT / "build" / "environment"

if __name__ == "__main__":
    # An environment of its own, so that the package holds what Ferrydesk needs and nothing else.
    create(ENVIRONMENT)
    pip(ENVIRONMENT, "install", ".[package]")
    pip(ENVIRONMENT, "install", "--force-reinstall", "--no-deps", ".")
    run(program(ENVIRONMENT), Path(__file__).with_name("packages.py"), *sys.argv[1:])
