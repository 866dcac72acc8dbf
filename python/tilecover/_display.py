"""The first and last rows of a result, as text and as HTML."""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from html import escape

from ._numbers import spell

FIRST_ROWS, LAST_ROWS = 20, 5
LONGEST_CELL = 160


@dataclass(frozen=True)
class Excerpt:
    title: str
    header: list[str]
    body: list[list[str]]

    def text(self) -> str:
        lines = [self.header, *self.body] if self.body else []
        widths = [max(map(len, column)) for column in zip(*lines)]
        return "\n".join([self.title, *("  ".join(map(str.ljust, line, widths)).rstrip() for line in lines)])

    def html(self) -> str:
        def row(tag: str, cells: list[str]) -> str:
            return "<tr>" + "".join(f'<{tag} style="text-align:left">{escape(c)}</{tag}>' for c in cells) + "</tr>"

        body = "\n".join(row("td", cells) for cells in self.body)
        return (
            '<div class="tex2jax_ignore mathjax_ignore">'  # so that a name with dollar signs stays text
            f"<p>{escape(self.title)}</p>\n"
            f"<table><thead>{row('th', self.header)}</thead><tbody>\n{body}\n</tbody></table></div>"
        )


def excerpt(name: str, facts: Mapping[str, object], columns: Sequence[str], rows: Sequence[object]) -> Excerpt:
    places = range(len(rows))
    is_cut = len(rows) > FIRST_ROWS + LAST_ROWS
    shown = [*places[:FIRST_ROWS], *places[-LAST_ROWS:]] if is_cut else places
    columns = [column for column in columns if any(getattr(rows[i], column) not in (None, (), "") for i in shown)]
    body = [[str(i), *(_cell(getattr(rows[i], column)) for column in columns)] for i in shown]
    if is_cut:
        body.insert(FIRST_ROWS, ["..."] * (len(columns) + 1))
    size = f"{name}: {len(rows):,} row{'' if len(rows) == 1 else 's'}"
    stated = [f"{fact} = {_cell(value)}" for fact, value in facts.items() if value is not None]
    return Excerpt("; ".join([size, *stated]), ["", *columns], body)


def _cell(value: object) -> str:
    text = _spell(value)
    return text if len(text) <= LONGEST_CELL else text[:LONGEST_CELL] + "..."


def _spell(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, (int, Fraction)) and not isinstance(value, bool):
        return spell(value)
    if isinstance(value, tuple):
        listed = ", ".join(map(_spell, value[:LONGEST_CELL]))
        return listed if all(isinstance(item, str) for item in value) else f"({listed})"
    if dataclasses.is_dataclass(value) and "__str__" not in vars(type(value)):
        return "(" + ", ".join(f"{name}={_spell(part)}" for name, part in vars(value).items()) + ")"
    return str(value)
