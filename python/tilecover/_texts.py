"""The program's own JSON and LaTeX of one result."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from ._errors import Error


@dataclass
class Texts:
    """The LaTeX comes from the same run as the JSON, unless the table is so long that few would want it."""

    json: str
    forms: dict[str, str] | None
    run_again: Callable[[], Texts] | None  # while there are no forms

    def latex(self, form: str) -> str:
        if self.run_again is not None:
            again = self.run_again()
            if _lines(again.json) != _lines(self.json):
                raise Error("the input or the program has changed since this result was computed")
            self.forms, self.run_again = again.forms, None
        if self.forms is None:
            raise Error("the program wrote no LaTeX")
        return self.forms[form]


def _lines(json: str) -> list[str]:
    """Sort the rows, since reverse search lists them in any order."""
    return sorted(line.rstrip(",") for line in json.split("\n"))
