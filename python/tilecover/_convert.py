"""Conversion, redundant rows and orbits, for any polyhedron."""

from __future__ import annotations

import os
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, cast

from ._command import Command, Options, Source, source_text
from ._decode import fields
from ._errors import InputError
from ._numbers import Matrix, Number, items, whole
from ._polyhedron import Polyhedron, Row
from ._polyhedron_file import LEADS, from_parts, from_result

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Description(Options, total=False):
    """The keywords that describe a polyhedron, beside those that every function takes."""

    inequalities: Matrix | None
    equations: Matrix | None
    generators: Matrix | None
    vertices: Matrix | None
    rays: Matrix | None
    lines: Matrix | None
    dimension: Number | None


def convert(
    source: Polyhedron | Source | None = None,
    *,
    incidence: bool = False,
    volume: bool = False,
    adjacency: bool = False,
    f_vector: bool = False,
    lrs_options: str = "",
    engine: str | None = None,
    **description: Unpack[Description],
) -> Polyhedron:
    """Give the other description of a polyhedron. That is the path of a file, an earlier result, or these keywords:

    `inequalities` and `equations`: rows (b, a…) for b + a·x ≥ 0 and b + a·x = 0.
    `vertices`, `rays` and `lines`: coordinates. With no vertex, rays and lines start at the origin.
    `generators`: rows (1, v…) and (0, r…), as in cdd.
    `dimension`: the number of coordinates, if there are no rows.

    The input's rows are numbered from 0: inequalities before equations, and generators, vertices, rays, lines.
    `incidence` and `adjacency` fill those fields of each `Row`; `volume` and `f_vector` those of the result.
    `lrs_options` is what would follow "end" in a file, such as "maximize 0 1 1".
    """
    words = ["incidence"] * incidence + ["volume"] * volume + [lrs_options]
    command = _command("enumerate", source, description, "\n".join(filter(None, words)))
    command.text(engine=engine)
    command.switches(adjacency=adjacency, f_vector=f_vector)
    return _run(command)


def redund(source: Polyhedron | Source | None = None, **description: Unpack[Description]) -> Polyhedron:
    """Remove the rows that follow from the others, from a polyhedron as in `convert`."""
    return _run(_command("redund", source, description))


def orbits(
    source: Polyhedron | Source | None = None,
    *,
    symmetry: str | None = None,
    blocks: Iterable[Iterable[Number]] | None = None,
    permutations: Iterable[Iterable[Number]] | None = None,
    row_permutations: Iterable[Iterable[Number]] | None = None,
    adjacency: bool = False,
    f_vector: bool = False,
    **description: Unpack[Description],
) -> Polyhedron:
    """Convert a polyhedron as in `convert`, but list one row from each orbit, with its `orbit_size`.

    The group is that of all permutations of the coordinates that keep the polyhedron, or one of these:

    `symmetry`: "linear" for all affine maps that keep it, or any other value of --symmetry, which counts from 1.
    `blocks`: all permutations within each list of coordinates, from 0.
    `permutations`, `row_permutations`: generators, each as the images of 0, 1, … among the coordinates or the rows.

    `adjacency` gives the orbits next to each orbit; `f_vector` is that of the whole polyhedron.
    """
    groups = [] if symmetry is None else [symmetry]
    if blocks is not None:
        listed = [_numbered("a block", block) for block in blocks]
        groups.append(",".join("+".join(map(str, block)) for block in listed if len(block) > 1) or "()")
    for prefix, generators in ("", permutations), ("rows:", row_permutations):
        if generators is not None:
            groups.append(prefix + (";".join(map(_cycles, generators)) or "()"))
    if len(groups) > 1:
        raise TypeError("give only one of symmetry, blocks, permutations and row_permutations")
    command = _command("enumerate", source, description)
    command.text(symmetry=(groups and groups[0]) or "auto")
    command.switches(adjacency=adjacency, f_vector=f_vector)
    return _run(command)


def _numbered(name: str, places: object) -> list[int]:
    """Number places from 1, as the program does."""
    numbers = [whole(f"an entry of {name}", place) + 1 for place in items(name, places)]
    if min(numbers, default=1) < 1:
        raise InputError(f"{name} has a negative entry")
    return numbers


def _cycles(permutation: object) -> str:
    images = dict(enumerate(_numbered("a permutation", permutation), start=1))
    if set(images.values()) != images.keys():
        raise InputError(f"a permutation of length {len(images)} must have each of 0 to {len(images) - 1} once")
    text = ""
    while images:
        cycle = [next(iter(images))]
        while (image := images.pop(cycle[-1])) != cycle[0]:
            cycle.append(image)
        text += "(" + " ".join(map(str, cycle)) + ")"
    return text or "()"


def _command(name: str, source: Polyhedron | Source | None, description: Description, words: str = "") -> Command:
    rest: dict[str, Any] = dict(description)
    parts = {part: rows for part in LEADS if (rows := rest.pop(part, None)) is not None}
    dimension = rest.pop("dimension", None)
    command = Command(name, cast(Options, rest))
    if source is None and parts:
        command.file("polyhedron", from_parts(parts, dimension) + words)
    elif parts or dimension is not None or not isinstance(source, (Polyhedron, str, os.PathLike)):
        raise TypeError("give a path, an earlier result, or rows by keyword, as in inequalities=… or vertices=…")
    elif isinstance(source, Polyhedron):
        command.file("polyhedron", from_result(source) + words)
    elif words:
        raise TypeError("a file brings its own options; write incidence, volume and the like after its 'end'")
    else:
        command.arguments.append(source_text(source))
    return command


def _run(command: Command) -> Polyhedron:
    output = command.run()
    summary = dict(output.document["summary"])
    facts = {name: summary.get(name) for name in ("volume", "objective", "group_order")}
    facts["f_vector"] = summary.pop("f_vector", None)  # the one member that is not text
    if "redundant_rows" in summary:
        facts["redundant"] = summary["redundant_rows"].split()
    return output.table(Polyhedron, Row, output.document["rows"], summary=summary, **fields(Polyhedron, facts))
