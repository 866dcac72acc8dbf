"""Lower bounds and assignments for networks."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Optional

from ._command import ANY_TABLE, Command, Options, Source, source_text
from ._network import Name, Network, Reaches, set_network, set_reading
from ._numbers import Number, whole
from ._table import Table

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class Tile:
    nodes: tuple[str, ...]
    copies: Fraction
    cost: Fraction
    patch: bool = False


@dataclass(frozen=True)
class MethodBound:
    """What one method gives, and on which nodes."""

    name: str
    bound: int
    applies: bool
    detail: str
    nodes: tuple[str, ...] = ()
    inner: tuple[str, ...] = ()
    tiles: tuple[Tile, ...] = ()


@dataclass(frozen=True, repr=False)
class LowerBound(Table[MethodBound]):
    """The best certified `bound` on the span, and a row for each method. The certificate is as in the JSON."""

    network: str
    bound: int
    method: str
    certificate: Mapping[str, Any]
    _facts = ("network", "bound", "method")
    _columns = ("name", "bound", "applies", "nodes", "detail")

    @property
    def best(self) -> int:
        """The same as `bound`, under the name that it has in other results."""
        return self.bound


@dataclass(frozen=True)
class NodeChannels:
    node: str
    channels: tuple[int, ...]


@dataclass(frozen=True, repr=False)
class Assignment(Table[NodeChannels]):
    """Checked channels for each node, with their `span` and a certified `lower` bound."""

    network: str
    span: int
    lower: int
    gap: int
    optimal: bool
    method: str
    channels: Mapping[str, tuple[int, ...]]
    detail: str = ""
    certificate: Optional[Mapping[str, Any]] = None
    tiles: tuple[Tile, ...] = ()
    _facts = ("network", "span", "lower", "optimal")


def lower(
    network: Network | Source,
    *,
    method: str | Iterable[str] | None = None,
    nodes: Iterable[Name] | None = None,
    inner: Iterable[Name] | None = None,
    network_format: str | None = None,
    separations: Reaches | None = None,
    **options: Unpack[Options],
) -> LowerBound:
    """Bound the span from below, for a `Network`, the name of a case or the path of a file.

    `timeout` is a budget, at whose end the best so far is returned.
    """
    command = Command("lower", options)
    set_network(command, network)
    set_reading(command, network_format, separations)
    command.names(method=method, nodes=nodes, inner=inner)
    output = command.run(ANY_TABLE)
    return output.table(LowerBound, MethodBound, output.document["methods"])


def assign(
    network: Network | Source,
    *,
    method: str | None = None,
    start: Assignment | Mapping[Any, Iterable[Number]] | Source | None = None,
    iterations: Number | None = None,
    network_format: str | None = None,
    separations: Reaches | None = None,
    **options: Unpack[Options],
) -> Assignment:
    """Assign channels to a network as in `lower`, until the span meets the lower bound or `timeout` is spent.

    The search goes on from `start`: an earlier result, a dict of channels by node, or a file.
    """
    command = Command("assign", options)
    set_network(command, network)
    set_reading(command, network_format, separations)
    command.text(method=method)
    command.integers(iterations=iterations)
    given = start.channels if isinstance(start, Assignment) else start
    if isinstance(given, Mapping):
        channels = {str(node): [whole("a channel", c) for c in listed] for node, listed in given.items()}
        command.file("start", json.dumps({"channels": channels}), flag="from")
    elif given is not None:
        command.text(**{"from": source_text(given)})
    output = command.run(ANY_TABLE)
    rows = [{"node": node, "channels": listed} for node, listed in output.document["channels"].items()]
    return output.table(Assignment, NodeChannels, rows)
