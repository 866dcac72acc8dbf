"""The vertices of TC(G)."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Optional

from ._command import Command, Options
from ._decode import Position, Vector
from ._size import Clique, Parameter, SizeArgument, set_size
from ._table import Output, Table

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class Vertex:
    """A point of TC(G), with the coordinates x for Q and y for R. `adjacent` has places in the result, from 0."""

    clique: Clique
    x: Vector
    y: Vector
    orbit_size: int
    maximal: bool
    vertex_of_tc: bool
    adjacent: Optional[tuple[Position, ...]] = None


@dataclass(frozen=True, repr=False)
class Vertices(Table[Vertex]):
    """A set of vertices. Over ranges of parameters, only the rows have a clique."""

    clique: Optional[Clique] = None
    _facts = ("clique",)


@dataclass(frozen=True)
class Count:
    """The sizes of the five sets of vertices."""

    clique: Clique
    essential: int
    maximal: int
    orbits: int
    chamber: int
    all: int


class Counts(Table[Count]):
    """A row for each clique."""


def with_cliques(output: Output, rows: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Give each row the member `clique`, from the document or, over ranges, from the row's own members."""
    return [{**row, "clique": output.document.get("clique", row)} for row in rows]


def vertices(
    *size: SizeArgument,
    k: Parameter | None = None,
    u: Parameter | None = None,
    a: Parameter | None = None,
    q: Parameter | None = None,
    r: Parameter | None = None,
    set: str | None = None,
    adjacency: bool = False,
    engine: str | None = None,
    **options: Unpack[Options],
) -> Vertices:
    """List vertices of TC(G) with the sizes of their orbits.

    The size is k, u, a, q and r, by name or in that order, or a case such as "example-4.1". Each of the five may be
    a list or a range. `set` is "essential" (the default), "maximal", "orbits", "chamber" or "all".
    `adjacency` gives the neighbours of each essential vertex.
    """
    command = Command("vertices", options)
    set_size(command, size, k=k, u=u, a=a, q=q, r=r)
    command.text(set=set, engine=engine)
    command.switches(adjacency=adjacency)
    output = command.run()
    rows = with_cliques(output, output.document["vertices"])
    if adjacency:
        _number_across_cliques(rows)
    return output.table(Vertices, Vertex, rows)


def _number_across_cliques(rows: list[dict[str, Any]]) -> None:
    """Make neighbours places in the whole table. The program numbers them within each clique."""
    starts: dict[tuple[object, ...], int] = {}
    for place, row in enumerate(rows):
        start = starts.setdefault(tuple(row["clique"][name] for name in "kuaqr"), place)
        row["adjacent"] = [start + number for number in row["adjacent"]]


def count_vertices(
    *size: SizeArgument,
    k: Parameter | None = None,
    u: Parameter | None = None,
    a: Parameter | None = None,
    q: Parameter | None = None,
    r: Parameter | None = None,
    **options: Unpack[Options],
) -> Counts:
    """Count the five sets of vertices without listing them, for a size as in `vertices`."""
    command = Command("vertices", options)
    set_size(command, size, k=k, u=u, a=a, q=q, r=r)
    command.switches(count=True)
    output = command.run()
    cliques = with_cliques(output, output.document.get("cliques", [output.document]))
    return output.table(Counts, Count, [{**item, **item["counts"]} for item in cliques])
