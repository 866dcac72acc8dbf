"""A polyhedron as a result."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Optional

from ._decode import Position, Vector
from ._table import Table


@dataclass(frozen=True)
class Row:
    """A row as in lrs and cdd: (b, a…) for b + a·x ≥ 0 or = 0, (1, v…) for a vertex, (0, r…) for a ray or line.

    `incidence` has the places of the input's rows on which it is tight, and `adjacent` those of its neighbours in
    the result, both from 0.
    """

    kind: str
    row: Vector
    orbit_size: Optional[int] = None
    incidence: Optional[tuple[Position, ...]] = None
    adjacent: Optional[tuple[Position, ...]] = None


@dataclass(frozen=True, repr=False)
class Polyhedron(Table[Row]):
    """One description of a polyhedron in a space of `dimension` coordinates.

    The `representation` "V" has vertices, rays and lines; "H" has inequalities and equations. `summary` has all
    that the program says besides, as text. `redundant` has the places of the rows that `redund` removed, from 0.
    """

    name: str
    representation: str
    dimension: int
    summary: Mapping[str, str]
    volume: Optional[Fraction] = None
    objective: Optional[Fraction] = None
    group_order: Optional[int] = None
    f_vector: Optional[tuple[int, ...]] = None
    redundant: Optional[tuple[Position, ...]] = None
    _facts = ("representation", "dimension", "volume", "objective", "group_order", "f_vector", "redundant")

    @cached_property
    def vertices(self) -> tuple[Vector, ...]:
        """The points, without the leading 1. From `convert`, there are none only if the polyhedron is empty."""
        return self._of_kind("V", "vertex")

    @cached_property
    def rays(self) -> tuple[Vector, ...]:
        return self._of_kind("V", "ray")

    @cached_property
    def lines(self) -> tuple[Vector, ...]:
        return self._of_kind("V", "line")

    @cached_property
    def inequalities(self) -> tuple[Vector, ...]:
        """The rows (b, a…) that mean b + a·x ≥ 0."""
        return self._of_kind("H", "inequality")

    @cached_property
    def equations(self) -> tuple[Vector, ...]:
        """The rows (b, a…) that mean b + a·x = 0."""
        return self._of_kind("H", "equation")

    def _of_kind(self, representation: str, kind: str) -> tuple[Vector, ...]:
        if representation != self.representation:  # an empty tuple would be a wrong answer
            raise AttributeError(f"this is the {self.representation}-representation; convert() it for the other")
        start = 1 if representation == "V" else 0
        return tuple(row.row[start:] for row in self.rows if row.kind == kind)
