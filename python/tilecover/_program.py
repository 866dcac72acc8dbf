"""Where the program is."""

from __future__ import annotations

import os
from pathlib import Path

from ._errors import ProgramNotFoundError

NAME = "tilecover.exe" if os.name == "nt" else "tilecover"
BUNDLED = Path(__file__).parent / "bin" / NAME
LARGEST_LAUNCHER = 1 << 20


def program() -> str:
    """Return the path of the program: $TILECOVER_PROGRAM, or the one in the wheel, or the first on the PATH."""
    if chosen := os.environ.get("TILECOVER_PROGRAM"):
        path = Path(chosen).expanduser()
        if not _is_program(path):
            raise ProgramNotFoundError(f"TILECOVER_PROGRAM is {chosen}, which is not the compiled program")
        return str(path.absolute())
    if BUNDLED.is_file():
        return str(BUNDLED)
    for folder in filter(None, os.get_exec_path()):
        if _is_program(path := Path(folder, NAME)):
            return str(path.absolute())
    raise ProgramNotFoundError(
        f"{NAME} is not on the PATH; install it or a wheel that holds it, or set TILECOVER_PROGRAM to its path"
    )


def _is_program(path: Path) -> bool:
    """Pass over the launcher that pip makes for a wheel, which would start this package again."""
    try:
        if not path.is_file() or not os.access(path, os.X_OK):
            return False
        return path.stat().st_size > LARGEST_LAUNCHER or b"tilecover.__main__" not in path.read_bytes()
    except OSError:
        return False
