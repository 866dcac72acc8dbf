"""Exact vertex enumeration, and lower bounds for channel assignment.

Each function runs the program tilecover once and returns a frozen table of exact numbers:

    vertices, count_vertices, bounds, families    the tile-cover polytope TC(G) of a nested clique
    diff, cases                                   claims and lists of points beside the computed results
    convert, redund, orbits                       any polyhedron
    lower, assign                                 networks

All take the keywords timeout (seconds), threads, max_memory, seed, and caption and label for `.latex()`.
Numbers may be integers, fractions, decimals or strings such as "1/3", also from NumPy, Sage and SymPy.
A float is read as the decimal that it prints as, with a FloatWarning if that is not its binary value.
"""

from ._bounds import Bound, Bounds, CliqueSummary, bounds
from ._channels import Assignment, LowerBound, MethodBound, NodeChannels, Tile, assign, lower
from ._convert import convert, orbits, redund
from ._diff import Case, Cases, Claim, ClaimDiff, LackingVertex, PointDiff, PointVerdict, cases, diff
from ._errors import CheckError, Error, FloatWarning, InputError, ProgramNotFoundError, StoppedError, TilecoverWarning
from ._families import (
    Block,
    Formula,
    Formulas,
    Index,
    IndexedFamily,
    LargeCliqueBounds,
    WalkBound,
    WalkBounds,
    families,
)
from ._network import Network
from ._polyhedron import Polyhedron, Row
from ._program import program
from ._size import Clique, Demands
from ._table import Table
from ._version import __version__
from ._vertices import Count, Counts, Vertex, Vertices, count_vertices, vertices

__all__ = [
    "Assignment",
    "Block",
    "Bound",
    "Bounds",
    "Case",
    "Cases",
    "CheckError",
    "Claim",
    "ClaimDiff",
    "Clique",
    "CliqueSummary",
    "Count",
    "Counts",
    "Demands",
    "Error",
    "FloatWarning",
    "Formula",
    "Formulas",
    "Index",
    "IndexedFamily",
    "InputError",
    "LackingVertex",
    "LargeCliqueBounds",
    "LowerBound",
    "MethodBound",
    "Network",
    "NodeChannels",
    "PointDiff",
    "PointVerdict",
    "Polyhedron",
    "ProgramNotFoundError",
    "Row",
    "StoppedError",
    "Table",
    "Tile",
    "TilecoverWarning",
    "Vertex",
    "Vertices",
    "WalkBound",
    "WalkBounds",
    "__version__",
    "assign",
    "bounds",
    "cases",
    "convert",
    "count_vertices",
    "diff",
    "families",
    "lower",
    "orbits",
    "program",
    "redund",
    "vertices",
]
