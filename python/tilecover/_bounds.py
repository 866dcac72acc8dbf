"""The lower bounds for a nested clique."""

from __future__ import annotations

import json
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Optional

from ._command import Command, Options
from ._decode import Vector, decoder
from ._numbers import Number, vector
from ._size import Clique, Demands, Parameter, SizeArgument, set_short_table, set_size
from ._table import Table
from ._vertices import with_cliques

if TYPE_CHECKING:
    from typing_extensions import Unpack

LONGEST_ARGUMENTS = 20_000  # Windows allows 32,767 characters in a command line


@dataclass(frozen=True)
class Bound:
    """The bound S ≥ x·w(Q) + y·w(R) − constant on the span, for demands w in descending order."""

    x: Vector
    y: Vector
    constant: Fraction
    inequality: str
    tags: tuple[str, ...] = ()
    value: Optional[Fraction] = None
    is_best: Optional[bool] = None
    clique: Optional[Clique] = None


@dataclass(frozen=True)
class CliqueSummary:
    """What `Bounds` says of one clique."""

    clique: Clique
    best: Optional[int] = None
    best_of_all: Optional[int] = None
    chosen_from: Optional[int] = None
    loss: Optional[Fraction] = None
    worst_demands: Optional[Demands] = None


@dataclass(frozen=True, repr=False)
class Bounds(Table[Bound]):
    """Lower bounds. `best` needs demands, and the fields after it need `top` or `within`.

    Over ranges of parameters they are None, and `cliques` has them for each clique.
    """

    cliques: tuple[CliqueSummary, ...]
    clique: Optional[Clique] = None
    demands: Optional[Demands] = None
    best: Optional[int] = None
    best_of_all: Optional[int] = None
    chosen_from: Optional[int] = None
    loss: Optional[Fraction] = None
    worst_demands: Optional[Demands] = None
    _facts = ("clique", "best", "best_of_all", "chosen_from", "loss")
    _columns = ("clique", "inequality", "value", "is_best", "tags")


def bounds(
    *size: SizeArgument,
    k: Parameter | None = None,
    u: Parameter | None = None,
    a: Parameter | None = None,
    q: Parameter | None = None,
    r: Parameter | None = None,
    demand_q: Iterable[Number] | None = None,
    demand_r: Iterable[Number] | None = None,
    set: str | None = None,
    sharp: bool = False,
    top: Number | None = None,
    within: Number | None = None,
    **options: Unpack[Options],
) -> Bounds:
    """Give a lower bound on the span for each vertex of a set, with the size and `set` as in `vertices`.

    Demands may come in any order, and give q and r. `sharp` uses the least valid constants. `top` keeps that many
    bounds, and `within` few enough to lose at most that share, such as "2%" or 0.02.
    """
    command = Command("bounds", options)
    set_size(command, size, k=k, u=u, a=a, q=q, r=r)
    set_short_table(command, top, within)
    command.text(set=set)
    command.switches(sharp=sharp)
    given = {"demand_q": demand_q, "demand_r": demand_r}
    demands = {name: vector(name, values) for name, values in given.items() if values is not None}
    has_separations = all(i < len(size) or value is not None for i, value in enumerate((k, u, a)))
    if len(json.dumps(demands)) > LONGEST_ARGUMENTS and has_separations and not command.arguments:
        command.file("demands.toml", _case_file(demands.get("demand_q", []), demands.get("demand_r", [])))
    else:
        command.text(**{name: ",".join(values) for name, values in demands.items()})
    output = command.run()
    cliques = with_cliques(output, output.document.get("cliques", [output.document]))
    rows = with_cliques(output, output.document["bounds"])
    return output.table(Bounds, Bound, rows, cliques=tuple(map(decoder(CliqueSummary), cliques)))


def _case_file(q: list[str], r: list[str]) -> str:
    """Write demands that are too long for a command line. Flags replace the separations."""
    return (
        f"format_version = 1\nclique = {{ k = 2, u = 2, a = 1, q = {len(q)}, r = {len(r)} }}\n"
        f"demands = {{ q = {json.dumps(q)}, r = {json.dumps(r)} }}\n"
        "[network]\nmatrix = [[1]]\n"  # a case needs a claim or a network; bounds reads neither
    )
