"""Writes the rows that a caller gives as an .ine or .ext file."""

from __future__ import annotations

from collections.abc import Mapping

from ._errors import InputError
from ._numbers import Number, matrix_rows, matrix_width, vector, whole
from ._polyhedron import Polyhedron

# The keywords in the order of their rows in the file, each with the column that the file adds in front.
LEADS: dict[str, list[str]] = {
    "inequalities": [],
    "equations": [],
    "generators": [],
    "vertices": ["1"],
    "rays": ["0"],
    "lines": ["0"],
}
H_PARTS = {"inequalities", "equations"}
LINEAR_PARTS = {"equations", "lines"}


def from_parts(parts: Mapping[str, object], dimension: Number | None) -> str:
    if parts.keys() & H_PARTS and parts.keys() - H_PARTS:
        raise TypeError("give inequalities and equations, or vertices, rays and lines, but not both kinds")
    width = None if dimension is None else whole("dimension", dimension) + 1
    rows: list[list[str]] = []
    linear = []
    for name in filter(parts.__contains__, LEADS):
        lead = LEADS[name]
        if width is None and (columns := matrix_width(parts[name])):
            width = len(lead) + columns
        for place, given in enumerate(matrix_rows(name, parts[name])):
            row = lead + vector(f"{name}[{place}]", given)
            width = len(row) if width is None else width
            if len(row) != width:
                raise InputError(f"{name}[{place}] has length {len(row) - len(lead)}, not {width - len(lead)}")
            if name in LINEAR_PARTS:
                linear.append(len(rows))
            rows.append(row)
    if width is None:
        raise InputError("there are no rows, so give the dimension")
    return _file("H" if parts.keys() & H_PARTS else "V", width, rows, linear)


def from_result(polyhedron: Polyhedron) -> str:
    if polyhedron.group_order is not None:
        raise InputError("these are only one row from each orbit, and do not describe the polyhedron")
    rows = [vector("a row", row.row) for row in polyhedron]
    linear = [place for place, row in enumerate(polyhedron) if row.kind in ("equation", "line")]
    return _file(polyhedron.representation, polyhedron.dimension + 1, rows, linear)


def _file(representation: str, width: int, rows: list[list[str]], linear: list[int]) -> str:
    lines = [f"{representation}-representation"]
    if linear:
        lines.append(f"linearity {len(linear)} " + " ".join(str(place + 1) for place in linear))
    return "\n".join([*lines, "begin", f"{len(rows)} {width} rational", *map(" ".join, rows), "end", ""])
