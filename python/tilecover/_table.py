"""What all results share: rows, the program's own text, and a short display."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar, TypeVar, overload

from . import _display
from ._decode import decoder, fields
from ._texts import Texts

RowT = TypeVar("RowT")
TableT = TypeVar("TableT", bound="Table[Any]")


@dataclass(frozen=True)
class Output:
    """What a run gave."""

    document: dict[str, Any]
    texts: Texts

    def table(self, kind: type[TableT], row: type, rows: Sequence[Mapping[str, Any]], **known: object) -> TableT:
        """Build a result from its rows, the fields that are known, and the document's members for the rest."""
        members = {name: value for name, value in self.document.items() if name not in known and name != "rows"}
        return kind(tuple(map(decoder(row), rows)), self.texts, **fields(kind, members), **known)


@dataclass(frozen=True, repr=False)
class Table(Sequence[RowT]):
    """A result. It is a sequence of its rows, and shows as a table."""

    rows: tuple[RowT, ...]
    _texts: Texts = field(compare=False)

    # The attributes that are displayed, of the result and of a row, where they have a value.
    _facts: ClassVar[tuple[str, ...]] = ()
    _columns: ClassVar[tuple[str, ...]] = ()

    def latex(self, *, standalone: bool = False) -> str:
        """Return the program's LaTeX for this very result: a longtable, or a whole document.

        A result of thousands of rows is computed again for it, and must come out the same.
        """
        return self._texts.latex("standalone" if standalone else "fragment")

    def json(self) -> str:
        """Return the program's JSON as text, which `tilecover verify` and `diff --against` read."""
        return self._texts.json

    @overload
    def __getitem__(self, index: int) -> RowT:
        ...

    @overload
    def __getitem__(self, index: slice) -> tuple[RowT, ...]:
        ...

    def __getitem__(self, index: int | slice) -> RowT | tuple[RowT, ...]:
        return self.rows[index]

    def __len__(self) -> int:
        return len(self.rows)

    def __iter__(self) -> Iterator[RowT]:
        return iter(self.rows)

    def __repr__(self) -> str:
        return self._excerpt().text()

    def _repr_html_(self) -> str:
        return self._excerpt().html()

    def _excerpt(self) -> _display.Excerpt:
        columns = self._columns
        if self.rows and not columns:
            columns = tuple(column.name for column in dataclasses.fields(self.rows[0]))
        facts = {name: getattr(self, name) for name in self._facts}
        if facts.get("clique") is not None:  # it is the same in every row
            columns = tuple(name for name in columns if name != "clique")
        return _display.excerpt(type(self).__name__, facts, columns, self.rows)
