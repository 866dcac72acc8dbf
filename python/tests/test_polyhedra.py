import itertools
import math
import random
from fractions import Fraction
from pathlib import Path

import numpy
import pytest

import tilecover

CUBE = [[1] + [sign * (i == j) for j in range(3)] for i in range(3) for sign in (1, -1)]


def slack(inequality, point):
    return inequality[0] + sum(a * x for a, x in zip(inequality[1:], point))


@pytest.mark.parametrize("seed", range(5))
def test_facets_incidence_and_the_way_back(seed):
    pick = random.Random(seed).randint
    points = [tuple(Fraction(pick(-9, 9), pick(1, 3)) for _ in range(3)) for _ in range(14)]
    hull = tilecover.convert(vertices=points, incidence=True)
    for facet in hull:
        assert min(slack(facet.row, point) for point in points) == 0
        assert facet.incidence == tuple(i for i, point in enumerate(points) if slack(facet.row, point) == 0)
    needed = tilecover.redund(vertices=points)
    assert needed.vertices == tuple(point for i, point in enumerate(points) if i not in needed.redundant)
    assert sorted(tilecover.convert(hull).vertices) == sorted(needed.vertices)


def test_lines_rays_and_equations():
    half_plane = tilecover.convert(inequalities=[[0, 1, 0, 0]], equations=[[-2, 0, 0, 1]])
    assert (half_plane.vertices, half_plane.rays, half_plane.lines) == (((0, 0, 2),), ((1, 0, 0),), ((0, 1, 0),))
    back = tilecover.convert(half_plane)
    assert back.inequalities == ((0, 1, 0, 0),) and back.equations in (((-2, 0, 0, 1),), ((2, 0, 0, -1),))
    assert tilecover.convert(vertices=[[0, 0, 2]], rays=[[1, 0, 0]], lines=[[0, 1, 0]]).rows == back.rows
    assert tilecover.convert(generators=[[1, 0, 0, 2], [0, 1, 0, 0]], lines=[[0, 1, 0]]).rows == back.rows
    with pytest.raises(AttributeError, match="H-representation"):
        back.vertices


def test_nothing_and_everything():
    empty = tilecover.convert(inequalities=[[-1, 1], [0, -1]])
    assert empty.vertices == () and "0 rows" in empty._repr_html_()
    assert tilecover.convert(empty).inequalities == ((-1, 0),)
    assert len(tilecover.convert(inequalities=[], dimension=2).lines) == 2
    assert tilecover.convert(vertices=numpy.empty((0, 2))).inequalities == ((-1, 0, 0),)


def test_faces_of_the_cube():
    cube = tilecover.convert(inequalities=CUBE, adjacency=True, f_vector=True)
    assert cube.f_vector == (8, 12, 6)
    for vertex in cube:
        changes = [sum(a != b for a, b in zip(vertex.row, other.row)) for other in cube]
        assert vertex.adjacent == tuple(i for i, count in enumerate(changes) if count == 1)
    (orbit,) = folded = tilecover.orbits(inequalities=CUBE, symmetry="linear", adjacency=True, f_vector=True)
    assert (orbit.adjacent, folded.f_vector) == ((0,), (8, 12, 6))


def test_options_of_lrs():
    cube = tilecover.convert(inequalities=CUBE, volume=True, lrs_options="maximize 0 1 2 1/2")
    assert (cube.volume, cube.objective, cube.vertices[0]) == (8, Fraction(7, 2), (1, 1, 1))


@pytest.mark.parametrize(
    "group, order, sizes",
    [
        ({}, 6, [1, 1, 3, 3]),
        ({"symmetry": "linear"}, 48, [8]),
        ({"symmetry": "1-2"}, 2, [1, 1, 1, 1, 2, 2]),
        ({"blocks": [[0, 2], [1]]}, 2, [1, 1, 1, 1, 2, 2]),
        ({"blocks": [[0]]}, 1, [1] * 8),
        ({"permutations": [[1, 2, 0]]}, 3, [1, 1, 3, 3]),
        ({"permutations": []}, 1, [1] * 8),
        ({"row_permutations": [[1, 0, 2, 3, 4, 5]]}, 2, [2] * 4),
    ],
)
def test_orbits(group, order, sizes):
    result = tilecover.orbits(inequalities=CUBE, **group)
    assert (result.group_order, sorted(row.orbit_size for row in result)) == (order, sizes)
    assert set(result.vertices) <= set(itertools.product((1, -1), repeat=3))
    with pytest.raises(tilecover.InputError, match="each orbit"):
        tilecover.convert(result)


def test_blocks_count_from_zero():
    box = list(itertools.product((0, 1), (0, 1), (0, 2)))
    assert tilecover.orbits(vertices=box, blocks=[[0, 1]]).group_order == math.factorial(2)
    with pytest.raises(tilecover.InputError):
        tilecover.orbits(vertices=box, blocks=[[1, 2]])


@pytest.mark.parametrize("name", ["-", "--help", "-o x", "linear", "é ∑.ine"])
def test_any_file_name(name):
    Path(name).write_text("begin\n2 2 rational\n0 1\n3 -2\nend\n")
    for source in name, Path(name), Path(name).absolute():
        assert tilecover.convert(source).vertices == ((0,), (Fraction(3, 2),))


@pytest.mark.parametrize(
    "keywords, error, message",
    [
        ({}, TypeError, "give a path"),
        ({"source": CUBE}, TypeError, "by keyword"),
        ({"source": "cube.ine", "volume": True}, TypeError, "its own options"),
        ({"source": "cube.ine"}, tilecover.InputError, "cannot read cube.ine"),
        ({"inequalities": CUBE, "rays": []}, TypeError, "not both"),
        ({"inequalities": CUBE, "equation": []}, TypeError, "'equation'"),
        ({"inequalities": []}, ValueError, "dimension"),
        ({"vertices": [[1, 2], [3]]}, ValueError, r"vertices\[1\] has length 1, not 2"),
        ({"vertices": [[1, 2]], "dimension": 3}, ValueError, "not 3"),
        ({"generators": [[-1, 2]]}, tilecover.InputError, "^polyhedron:"),
    ],
)
def test_bad_descriptions(keywords, error, message):
    with pytest.raises(error, match=message):
        tilecover.convert(**keywords)
