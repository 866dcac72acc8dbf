"""The parameters of a nested clique."""

from __future__ import annotations

import os
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Union

from ._command import Command, Source, source_text
from ._decode import Vector
from ._errors import InputError
from ._numbers import Number, exact, is_list, spell, whole

# One integer, or several as a list or a range.
Parameter = Union[Number, Iterable[Number]]
SizeArgument = Union[Parameter, Source]


@dataclass(frozen=True)
class Clique:
    """A nested clique: the separations k ≥ u > a ≥ 1, and the sizes of Q and R."""

    k: int
    u: int
    a: int
    q: int
    r: int


@dataclass(frozen=True)
class Demands:
    """Demands in descending order. With `spread`, the last of each part is a total over ever more nodes."""

    q: Vector = ()
    r: Vector = ()
    spread: bool = False


def set_size(command: Command, size: tuple[SizeArgument, ...], **named: Parameter | None) -> None:
    """Pass a case or the numbers k, u, a, q, r in order, and those given by name."""
    if len(size) == 1 and isinstance(size[0], (str, os.PathLike)):
        command.arguments.append(source_text(size[0]))
    elif len(size) > len(named):
        raise TypeError("a size is a case, or the five numbers k, u, a, q and r")
    else:
        for name, value in zip(named, size):
            if named[name] is not None:
                raise TypeError(f"{name} is given twice")
            command.text(**{name: _parameter(name, value)})
    command.text(**{name: _parameter(name, value) for name, value in named.items() if value is not None})


def _parameter(name: str, value: object) -> str:
    if isinstance(value, str):  # as on the command line, such as "3..12"
        return value
    if isinstance(value, range) and value and value.step == 1:
        return f"{value[0]}..{value[-1]}"
    values = list(value) if isinstance(value, Iterable) and is_list(value) else [value]
    if not values:
        raise InputError(f"{name} has no values")
    return ",".join(spell(whole(name, item)) for item in values)


def set_short_table(command: Command, top: Number | None, within: Number | None) -> None:
    command.integers(top=top)
    if within is not None:
        # A share is written as it prints, with no warning about floats: it is only a target.
        command.text(within=str(within) if isinstance(within, (str, float)) else spell(exact(within)))
