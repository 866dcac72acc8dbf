"""Networks, and how they reach the program."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, SupportsIndex, Union

from ._command import Command, Source, source_text
from ._errors import InputError
from ._numbers import Matrix, Number, exact, items, matrix_rows, spell, whole

Name = Union[str, SupportsIndex]
# For a .trn file: the separation up to each distance, as {500: 2, 1500: 1} or "500:2,1500:1".
Reaches = Union[Mapping[Any, Number], str]


@dataclass(frozen=True, init=False)
class Network:
    """Demands and a symmetric matrix of separations, with the co-site ones on its diagonal.

    The nodes are called "1", "2" and so on, unless there are `names`, or the demands are a dict by name.
    """

    demands: tuple[int, ...]
    separations: tuple[tuple[int, ...], ...]
    names: tuple[str, ...]

    def __init__(
        self,
        demands: Iterable[Number] | Mapping[Any, Number],
        separations: Matrix,
        names: Iterable[Name] | None = None,
    ) -> None:
        if isinstance(demands, Mapping):
            names = list(demands if names is None else names)
            if set(names) != demands.keys():
                raise InputError("the names are not those of the demands")
            demands = [demands[name] for name in names]
        counts = _integers("demands", demands)
        rows = tuple(_integers("a row of separations", row) for row in matrix_rows("separations", separations))
        labels = range(1, len(counts) + 1) if names is None else items("names", names)
        object.__setattr__(self, "demands", counts)
        object.__setattr__(self, "separations", rows)
        object.__setattr__(self, "names", tuple(map(str, labels)))


def _integers(name: str, values: object) -> tuple[int, ...]:
    return tuple(whole(f"an entry of {name}", exact(value)) for value in items(name, values))


def _case_file(network: Network) -> str:
    def array(value: object) -> str:
        """JSON's arrays are TOML too, if DEL is escaped and nothing beyond ASCII is."""
        return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")

    return (
        f"format_version = 1\n[network]\nnames = {array(network.names)}\n"
        f"demands = {array(network.demands)}\nmatrix = {array(network.separations)}\n"
    )


def set_network(command: Command, network: Network | Source) -> None:
    if isinstance(network, Network):
        command.file("network", _case_file(network))
    else:
        command.arguments.append(source_text(network))


def set_reading(command: Command, network_format: str | None, separations: Reaches | None) -> None:
    if isinstance(separations, Mapping):
        pairs = separations.items()
        separations = ",".join(f"{spell(exact(reach))}:{whole('a separation', gap)}" for reach, gap in pairs)
    elif separations is not None and not isinstance(separations, str):
        raise TypeError("separations is a dict by distance, for a .trn file; a matrix goes into a Network")
    command.text(network_format=network_format, separations=separations)
