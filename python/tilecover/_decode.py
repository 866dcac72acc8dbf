"""Builds results from JSON, as the types of their fields direct."""

from __future__ import annotations

import dataclasses
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import lru_cache
from typing import Any, NewType, Union, get_args, get_origin, get_type_hints

from ._numbers import parse_fraction, parse_integer

# A place in a list: from 0 here, and from 1 in the JSON.
Position = NewType("Position", int)
Vector = tuple[Fraction, ...]


def _integer(value: int | str) -> int:
    return parse_integer(value) if isinstance(value, str) else value


_SCALARS: dict[object, Callable[[Any], Any]] = {
    Fraction: lru_cache(maxsize=4096)(parse_fraction),  # most tables repeat a few numbers
    int: _integer,
    Position: lambda number: int(number) - 1,
}


@lru_cache(maxsize=None)
def decoder(kind: Any) -> Callable[[Any], Any]:
    """Return the function that makes a value of a type from JSON."""
    origin, arguments = get_origin(kind), get_args(kind)
    if origin is Union:  # an optional member; null is never passed on
        return decoder(arguments[0])
    if origin is tuple:
        item = decoder(arguments[0])
        return lambda values: tuple(map(item, values))
    if origin is Mapping:
        entry = decoder(arguments[1])
        return lambda members: {name: entry(value) for name, value in members.items()}
    if dataclasses.is_dataclass(kind):
        return lambda members: kind(**fields(kind, members))
    return _SCALARS.get(kind, lambda value: value)


def fields(kind: type, members: Mapping[str, Any]) -> dict[str, Any]:
    """Decode the members for which a dataclass has fields. Others, as of a later release, are passed over."""
    return {name: decode(members[key]) for name, key, decode in _plan(kind) if members.get(key) is not None}


@lru_cache(maxsize=None)
def _plan(kind: type) -> list[tuple[str, str, Callable[[Any], Any]]]:
    hints = get_type_hints(kind)
    names = [field.name for field in dataclasses.fields(kind) if not field.name.startswith("_")]
    return [(name, name.removesuffix("_"), decoder(hints[name])) for name in names]
