"""One run of the program: its arguments, its input files, and what it says."""

from __future__ import annotations

import csv
import io
import json
import math
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from contextlib import ExitStack
from datetime import timedelta
from pathlib import Path
from typing import TypedDict, Union

from ._errors import CheckError, Error, InputError, ProgramNotFoundError, StoppedError, TilecoverWarning, warn
from ._numbers import Number, is_bool, is_list, parse_integer, spell, whole
from ._program import program
from ._table import Output
from ._texts import Texts

Source = Union[str, "os.PathLike[str]"]
ERRORS = {1: CheckError, 2: InputError, 3: StoppedError}
WARNING = "tilecover: warning: "
# The longest table whose LaTeX is made at once. Making it would double the time of a large result.
SHORT_TABLE, ANY_TABLE = 5000, 2**31 - 1

if sys.platform == "win32":
    CREATION_FLAGS = subprocess.CREATE_NO_WINDOW
else:
    CREATION_FLAGS = 0


class Options(TypedDict, total=False):
    """The keywords that every function takes. None stands for the default."""

    timeout: float | timedelta | str | None  # seconds, or as in "2h"
    threads: int | None
    max_memory: int | str | None  # bytes, or as in "4GiB"
    seed: int | None
    caption: str | None  # of the LaTeX table
    label: str | None


def source_text(source: Source) -> str:
    """Spell a name or a path. A path object is never taken for a case, nor "-" for standard input."""
    text = os.fsdecode(source)
    if text == "-" or (not isinstance(source, str) and not text.startswith("~")):
        return os.path.join(os.curdir, text)
    return text


def _duration(timeout: float | timedelta | str) -> str:
    if isinstance(timeout, str):
        return timeout
    seconds = timeout.total_seconds() if isinstance(timeout, timedelta) else float(timeout)
    if is_bool(timeout) or not seconds > 0:
        raise InputError(f"timeout is {timeout}, but must be a positive number of seconds, or None")
    return f"{math.ceil(min(seconds, 9e9) * 1e6)}us"  # the program counts to 292 years


class Command:
    """A command line in the making. No value can be taken for a flag, whatever it starts with."""

    def __init__(self, name: str, options: Options) -> None:
        if unknown := options.keys() - Options.__annotations__.keys():
            raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
        self.name = name
        self.arguments: list[str] = []
        self._flags: dict[str, str] = {}
        self._files: dict[str, tuple[str | None, str]] = {}
        timeout, memory = options.get("timeout"), options.get("max_memory")
        self.text(timeout=None if timeout is None else _duration(timeout))
        self.text(caption=options.get("caption"), label=options.get("label"))
        self.integers(threads=options.get("threads"), seed=options.get("seed"))
        if isinstance(memory, str):
            self.text(max_memory=memory)
        else:
            self.integers(max_memory=memory)

    def text(self, **values: str | None) -> None:
        for name, value in values.items():
            if value is not None:
                self._flags[name.replace("_", "-")] = value

    def switches(self, **values: bool) -> None:
        self.text(**{name: "true" for name, value in values.items() if value})

    def integers(self, **values: Number | None) -> None:
        self.text(**{name: spell(whole(name, value)) for name, value in values.items() if value is not None})

    def names(self, **values: object) -> None:
        """Set flags that take a name or a list of names, which the program reads as a line of CSV."""
        for name, value in values.items():
            if value is None:
                continue
            listed = list(value) if isinstance(value, Iterable) and is_list(value) else [value]
            if not listed:
                raise InputError(f"{name} is empty; leave it out for the default")
            line = io.StringIO()
            csv.writer(line, lineterminator="", quoting=csv.QUOTE_ALL).writerow(map(str, listed))
            self.text(**{name: line.getvalue()})

    def file(self, name: str, content: str, flag: str | None = None) -> None:
        """Pass text as a file that lasts for the run: as the value of a flag, or else as an argument."""
        self._files[name] = flag, content

    def run(self, latex_rows: int = SHORT_TABLE) -> Output:
        output = self._output({**self._flags, "with-latex": str(latex_rows)})
        try:
            text, _, last_line = output.decode().rstrip("\n").rpartition("\n")
            document, forms = json.loads(text, parse_int=parse_integer), json.loads(last_line)
            version = document["format_version"]
        except (ValueError, LookupError, TypeError) as error:
            raise Error(f"cannot read what {program()} wrote: {output[:60]!r}") from error
        if version != 1:
            raise Error(f"the program writes JSON of version {version}; install a newer package")
        return Output(document, Texts(text + "\n", forms, None if forms else self._run_for_latex))

    def _run_for_latex(self) -> Texts:
        return self.run(ANY_TABLE).texts

    def _output(self, flags: dict[str, str]) -> bytes:
        arguments = list(self.arguments)
        with ExitStack() as cleanup:
            folder = cleanup.enter_context(tempfile.TemporaryDirectory(prefix="tilecover-")) if self._files else ""
            for name, (flag, content) in self._files.items():
                path = Path(folder, name)
                path.write_bytes(content.encode())
                if flag is None:
                    arguments.append(str(path))
                else:
                    flags[flag] = str(path)
            spelled = [f"--{name}={value}" for name, value in flags.items()]
            status, output, said = _execute([self.name, "--format=json", *spelled, "--", *arguments])
        _report(status, said.replace(folder + os.sep, "") if folder else said)
        return output


def _execute(arguments: list[str]) -> tuple[int, bytes, str]:
    path = program()
    try:
        child = subprocess.Popen(
            [path, *map(_native, arguments)],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            creationflags=CREATION_FLAGS,
        )
    except OSError as error:
        raise Error(f"cannot run {path}: {error.strerror}") from error
    with child:
        try:
            output, said = child.communicate()
        except BaseException:  # above all KeyboardInterrupt; the child writes no file, so it needs no time
            child.kill()
            child.wait()
            raise
    return child.returncode, output, said.decode(errors="replace")


def _native(argument: str) -> str | bytes:
    """Encode an argument as UTF-8 where the locale cannot."""
    try:
        os.fsencode(argument)
    except UnicodeEncodeError:
        return argument.encode(errors="surrogateescape")
    return argument


def _report(status: int, said: str) -> None:
    """Turn the program's standard error into warnings and, if it failed, an exception."""
    failure = []
    for line in filter(None, said.split("\n")):
        if line.startswith(WARNING) or status == 0:
            warn(TilecoverWarning(line.removeprefix(WARNING)))
        else:
            failure.append(line.removeprefix("tilecover: "))
    message = "\n".join(failure)
    if message == "unknown flag: --with-latex":
        raise ProgramNotFoundError(f"{program()} is older than this package; install a newer one")
    if status < 0:
        raise StoppedError(message or f"stopped by the signal {-status}", status)
    if status != 0:
        has_crashed = "\ngoroutine " in message  # Go's own failures have status 2 too
        kind = Error if has_crashed else ERRORS.get(status, Error)
        raise kind(message or f"the program ended with status {status}", status)
