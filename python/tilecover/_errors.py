"""Exceptions and warnings."""

from __future__ import annotations

import inspect
import warnings


class Error(Exception):
    """The program failed. `status` is its exit status, or None if it did not run."""

    def __init__(self, message: str, status: int | None = None) -> None:
        super().__init__(message)
        self.status = status


class CheckError(Error):
    """A check that the program made has failed (status 1)."""


class InputError(Error, ValueError):
    """The input is bad, or the request is past a limit (status 2)."""


class StoppedError(Error):
    """The run was stopped by `timeout`, `max_memory` or a signal (status 3)."""


class ProgramNotFoundError(Error):
    """There is no program to run, or it is too old for this package."""


class TilecoverWarning(UserWarning):
    """A warning of the program."""


class FloatWarning(TilecoverWarning):
    """A float was read as the decimal that it prints as, which is not its binary value."""


def warn(warning: TilecoverWarning) -> None:
    """Issue a warning at the line that called this package."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(warning, stacklevel=level)
