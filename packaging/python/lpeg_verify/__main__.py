"""Runs the tool that this package holds."""

import os
import signal
import sys


def main() -> None:
    tool = os.path.join(os.path.dirname(__file__), "bin", "lpeg-verify")
    signal.signal(
        signal.SIGPIPE, signal.SIG_DFL
    )  # Python ignores it, which the tool would inherit.
    os.execv(tool, [tool, *sys.argv[1:]])


if __name__ == "__main__":
    main()
