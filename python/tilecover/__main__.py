"""`python -m tilecover`, and the command `tilecover` of a wheel: the program itself."""

import os
import signal
import subprocess
import sys

from ._errors import ProgramNotFoundError
from ._program import program


def main() -> int:
    try:
        command = [program(), *sys.argv[1:]]
        if os.name != "nt":
            os.execv(command[0], command)
        signal.signal(signal.SIGINT, lambda *_: None)  # the console sends Ctrl-C to the program too
        return subprocess.call(command)
    except (ProgramNotFoundError, OSError) as error:
        print("tilecover:", error, file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
