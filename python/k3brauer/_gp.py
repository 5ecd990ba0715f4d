"""Finding the gp that was installed with this Python."""

import os
import sys


def companion_gp() -> str | None:
    """That of passagemath-pari, or else Sage's own.

    These come before the PATH, where a system's gp may be too old.
    """
    wheels = [os.path.join(folder, "sage_wheels") for folder in sys.path if os.path.isabs(folder)]
    sage = [os.environ["SAGE_LOCAL"]] if os.environ.get("SAGE_LOCAL") else []
    # Under conda, Sage and its gp share the interpreter's prefix.
    own = [] if sys.prefix == "/usr" else [sys.prefix]
    # On Windows, conda puts programs under Library.
    places = ["Library/bin/gp.exe", "bin/gp.exe"] if sys.platform == "win32" else ["bin/gp"]
    programs = (os.path.join(prefix, place) for prefix in wheels + sage + own for place in places)
    return next((gp for gp in programs if os.path.isfile(gp) and os.access(gp, os.X_OK)), None)
