"""The `k3brauer` command."""

import os
import signal
import sys
from typing import NoReturn

from . import _native
from ._gp import companion_gp


def main() -> NoReturn:
    """Run the command with this process's arguments, and exit with its status."""
    # Python's own handler would only take note of Ctrl-C until the command ends.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    if gp := companion_gp():
        os.environ["PATH"] = os.pathsep.join([os.path.dirname(gp), *os.get_exec_path()])
    sys.exit(_native.command(["k3brauer", *sys.argv[1:]]))


if __name__ == "__main__":
    main()
