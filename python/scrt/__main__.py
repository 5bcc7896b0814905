"""The `scrt` command."""

import signal
import sys

from ._native import command


def main() -> None:
    """Runs the command, with Ctrl-C as it was before Python took it."""
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    command(["scrt", *sys.argv[1:]])


if __name__ == "__main__":
    main()
