"""Claims and lists of points, beside the computed results."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Optional, overload

from ._command import Command, Options, Source, source_text
from ._decode import Vector
from ._numbers import is_list, items, matrix_rows, vector
from ._size import Clique, Demands, Parameter, SizeArgument, set_size
from ._table import Table

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class Case:
    name: str
    title: str = ""
    source: str = ""
    file: str = ""


class Cases(Table[Case]):
    """The built-in cases, and those in ~/.tilecover/cases."""

    _columns = ("name", "title")


@dataclass(frozen=True)
class LackingVertex:
    """An essential vertex of large cliques that a theorem lacks. The last entries of x and y repeat."""

    k: int
    u: int
    a: int
    x: Vector
    y: Vector


@dataclass(frozen=True)
class Claim:
    """A claim of a case. One that is `nearby` is not the source's own, and an `open` one is undecided."""

    case: str
    claim: str
    paper: str
    computed: str
    agrees: bool
    nearby: bool = False
    open: bool = False
    witness: str = ""
    standing: Optional[Mapping[str, int]] = None
    lacking: tuple[LackingVertex, ...] = ()
    loss: Optional[Fraction] = None
    worst_demands: Optional[Demands] = None
    loss_clique: Optional[Clique] = None
    all_large_cliques: Optional[bool] = None

    @property
    def differs(self) -> bool:
        return not (self.agrees or self.nearby or self.open)


@dataclass(frozen=True, repr=False)
class ClaimDiff(Table[Claim]):
    """Claims beside the computed values. `loss` is that of the claim of completeness, if there is just one."""

    loss: Optional[Fraction] = None
    worst_demands: Optional[Demands] = None
    _facts = ("agrees", "loss")
    _columns = ("case", "claim", "paper", "computed", "differs", "witness")

    @property
    def differences(self) -> tuple[Claim, ...]:
        return tuple(claim for claim in self if claim.differs)

    @property
    def agrees(self) -> bool:
        return not self.differences


@dataclass(frozen=True)
class PointVerdict:
    """A point's verdict. `line` is its line in the file or its place in the list, from 1; a missing one has none."""

    x: Vector
    y: Vector
    verdict: str
    line: Optional[int] = None
    witness: str = ""


@dataclass(frozen=True, repr=False)
class PointDiff(Table[PointVerdict]):
    clique: Clique
    set: str
    totals: Mapping[str, int]
    loss: Optional[Fraction] = None
    worst_demands: Optional[Demands] = None
    _facts = ("clique", "agrees", "loss")

    @property
    def differences(self) -> tuple[PointVerdict, ...]:
        return tuple(point for point in self if point.verdict != "matched")

    @property
    def agrees(self) -> bool:
        return not self.differences


def cases(**options: Unpack[Options]) -> Cases:
    """List the cases, whose names other functions take."""
    output = Command("cases", options).run()
    return output.table(Cases, Case, output.document["rows"])


@overload
def diff(
    *subjects: Source,
    k: Parameter | None = None,
    u: Parameter | None = None,
    a: Parameter | None = None,
    **options: Unpack[Options],
) -> ClaimDiff:
    ...


@overload
def diff(
    *subjects: SizeArgument,
    against: Iterable[object] | Source,
    k: Parameter | None = None,
    u: Parameter | None = None,
    a: Parameter | None = None,
    q: Parameter | None = None,
    r: Parameter | None = None,
    set: str | None = None,
    order: str | None = None,
    **options: Unpack[Options],
) -> PointDiff:
    ...


def diff(
    *subjects: Any,
    against: Iterable[object] | Source | None = None,
    k: Parameter | None = None,
    u: Parameter | None = None,
    a: Parameter | None = None,
    q: Parameter | None = None,
    r: Parameter | None = None,
    set: str | None = None,
    order: str | None = None,
    **options: Unpack[Options],
) -> ClaimDiff | PointDiff:
    """Test the claims of the named cases or of all, or compare points with the vertices for a size.

    `against` is a file or a list. A point is a flat list with Q first (or as `order` says, such as "RQQR"), a pair
    (x, y), or a row of another result. Differences are no error: see `agrees` and `differences`.
    """
    command = Command("diff", options)
    set_size(command, () if against is None else subjects, k=k, u=u, a=a, q=q, r=r)
    command.text(set=set, order=order)
    if against is None:
        command.arguments.extend(map(source_text, subjects))
        output = command.run()
        return output.table(ClaimDiff, Claim, output.document["claims"])
    if isinstance(against, (str, os.PathLike)):
        command.text(against=source_text(against))
    else:
        command.file("points", "".join(map(_point_line, matrix_rows("against", against))), flag="against")
    output = command.run()
    rows = [{**point, "line": point.get("line") or None} for point in output.document["points"]]
    return output.table(PointDiff, PointVerdict, rows)


def _point_line(point: Any) -> str:
    entries = items("a point", point) if is_list(point) or not hasattr(point, "y") else [point.x, point.y]
    parts = entries if len(entries) == 2 and all(map(is_list, entries)) else [entries]
    return "(" + "; ".join(filter(None, (", ".join(vector("a point", part)) for part in parts))) + ")\n"
