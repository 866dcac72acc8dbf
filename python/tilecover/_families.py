"""Bounds for all clique sizes, as formulas, and for any small network."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Optional

from ._bounds import Bound
from ._command import Command, Options
from ._decode import Vector
from ._display import Excerpt, excerpt
from ._network import Name, Network, Reaches, set_network, set_reading
from ._numbers import Number
from ._size import Demands, SizeArgument, set_short_table, set_size
from ._table import Output, Table

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class Index:
    """A whole number between two formulas in the earlier indices."""

    name: str
    from_: str
    to: str

    def __str__(self) -> str:
        return f"{self.name} = {self.from_}..{self.to}"


@dataclass(frozen=True)
class Block:
    """Equal coordinates, by formulas in the indices. The last block of a part has no count, and runs to its end."""

    value: str
    count: Optional[str] = None

    def __str__(self) -> str:
        if self.count is None:
            return f"{self.value}, ..."
        return self.value if self.count == "1" else f"{self.value} [{self.count} times]"


@dataclass(frozen=True)
class IndexedFamily:
    x: tuple[Block, ...]
    y: tuple[Block, ...]
    indices: tuple[Index, ...] = ()


@dataclass(frozen=True, repr=False)
class LargeCliqueBounds(Table[Bound]):
    """The bounds for all cliques with q ≥ q_min and r ≥ r_min. The last entries of x and y repeat."""

    k: int
    u: int
    a: int
    q_min: int
    r_min: int
    indexed: Optional[tuple[IndexedFamily, ...]] = None
    chosen_from: Optional[int] = None
    loss: Optional[Fraction] = None
    worst_demands: Optional[Demands] = None
    _facts = ("k", "u", "a", "q_min", "r_min", "chosen_from", "loss")
    _columns = ("inequality", "tags")

    def _excerpt(self) -> Excerpt:
        if self.indexed is None:
            return super()._excerpt()
        facts = {"bounds": len(self), **{name: getattr(self, name) for name in self._facts}}
        return excerpt(f"{type(self).__name__}.indexed", facts, ("x", "y", "indices"), self.indexed)


@dataclass(frozen=True)
class Formula:
    """A bound in k, u and a. Each entry of x and y is a form (c1, c2, c3), which means c1·k + c2·u + c3·a.

    It is essential on each of its `regions`, where all of the region's forms are ≥ 0. `when` says that for integers,
    or for reals if the formula is not `needed`. `cases` are those of Theorem 4.1 that it equals.
    """

    number: int
    x: tuple[Vector, ...]
    y: tuple[Vector, ...]
    inequality: str
    when: str
    regions: tuple[tuple[Vector, ...], ...]
    needed: bool
    sporadic: bool = False
    cases: tuple[int, ...] = ()
    exceptions: bool = False


@dataclass(frozen=True, repr=False)
class Formulas(Table[Formula]):
    """The formulas that integers need, in printed order, and with `all` the others after them."""

    q: int
    r: int
    fixed: Mapping[str, int]
    smallest: bool = False
    _facts = ("q", "r", "fixed")
    _columns = ("inequality", "when", "cases")


@dataclass(frozen=True)
class WalkBound:
    """The bound S ≥ x·w − constant, with its value at the network's demands."""

    x: Vector
    constant: Fraction
    value: Fraction
    inequality: str


@dataclass(frozen=True, repr=False)
class WalkBounds(Table[WalkBound]):
    network: str
    nodes: tuple[str, ...]
    best: int
    _facts = ("network", "best")
    _columns = ("inequality", "value")


def families(
    *size: SizeArgument | Network,
    k: Number | None = None,
    u: Number | None = None,
    a: Number | None = None,
    q: Number | None = None,
    r: Number | None = None,
    indexed: bool = False,
    top: Number | None = None,
    within: Number | None = None,
    all: bool = False,
    nodes: Iterable[Name] | None = None,
    network_format: str | None = None,
    separations: Reaches | None = None,
    **options: Unpack[Options],
) -> LargeCliqueBounds | Formulas | WalkBounds:
    """Derive a complete family of bounds.

    With k, u and a: `LargeCliqueBounds`, also folded into `indexed` rows, or cut by `top` or `within` as in `bounds`.
    With q and r: `Formulas` in those of k, u and a that are not given.
    With a network as in `lower`: the `WalkBounds` of its `nodes`.
    """
    command = Command("families", options)
    if len(size) == 1 and isinstance(size[0], (Network, str, os.PathLike)):
        set_network(command, size[0])
        size = ()
    numbers = tuple(value for value in size if not isinstance(value, Network))
    if len(numbers) != len(size):
        raise TypeError("give either a network or a size")
    set_size(command, numbers, k=k, u=u, a=a, q=q, r=r)
    set_short_table(command, top, within)
    set_reading(command, network_format, separations)
    command.switches(indexed=indexed, all=all)
    command.names(nodes=nodes)
    output = command.run()
    if "families" in output.document:
        return _formulas(output, all)
    if "network" in output.document:
        return output.table(WalkBounds, WalkBound, output.document["bounds"])
    return output.table(LargeCliqueBounds, Bound, output.document["vertices"])


def _formulas(output: Output, with_unneeded: bool) -> Formulas:
    """Join the JSON's items, one for each region, into a row for each formula."""
    formulas = {}
    for item in output.document["families"]:
        if item["number"] not in formulas:
            formulas[item["number"]] = {**item, "when": item["condition"], "regions": []}
        else:
            formulas[item["number"]]["when"] += ", or " + item["condition"]
        formulas[item["number"]]["regions"].append(item["region"])
    rows = [{**formulas.pop(row["formula"]), **row} for row in output.document["table"]]
    return output.table(Formulas, Formula, rows + list(formulas.values()) if with_unneeded else rows)
