import math
from fractions import Fraction
from pathlib import Path

import tilecover


def dot(first, second):
    return sum(a * b for a, b in zip(first, second))


def test_values_follow_from_the_coefficients():
    q, r = [57, 78], [13, 52, 36, 28, 28, 25]
    table = tilecover.bounds(k=5, u=2, a=1, demand_q=q, demand_r=iter(r))
    demands = sorted(q, reverse=True) + sorted(r, reverse=True)
    values = [dot(bound.x + bound.y, demands) - bound.constant for bound in table]
    assert [bound.value for bound in table] == values
    assert [bound.is_best for bound in table] == [value == max(values) for value in values]
    assert table.best == math.ceil(max(values))
    assert table.clique == table[0].clique == tilecover.Clique(5, 2, 1, 2, 6)


def test_cases_ranges_and_short_tables():
    assert "example-4.1" in [case.name for case in tilecover.cases()]
    assert tilecover.bounds("example-4.1", sharp=True).best == 524
    grid = tilecover.bounds("example-4.1", k=range(5, 8), u=[2, 3], top=3)
    assert grid.best is None and len(grid.cliques) == 6
    for summary in grid.cliques:
        alone = tilecover.bounds("example-4.1", k=summary.clique.k, u=summary.clique.u, top=3)
        assert (summary.best, summary.loss) == (alone.best, alone.loss) and alone.loss > 0
        assert tuple(bound for bound in grid if bound.clique == summary.clique) == alone.rows
    short = [tilecover.bounds(9, 3, 1, 5, 11, within=share) for share in ("5%", 0.05, Fraction(1, 20))]
    assert short[0] == short[1] == short[2] and 0 < short[0].loss <= Fraction(1, 20)


def test_demands_too_long_for_a_command_line():
    table = tilecover.bounds(k=3, u=2, a=1, demand_q=[1], demand_r=[10**9] * 20_000)
    assert table.clique == tilecover.Clique(3, 2, 1, 1, 20_000)
    assert table.best == math.ceil(max(bound.x[0] + 10**9 * sum(bound.y) - 3 for bound in table))


def test_neighbours_over_ranges():
    def edges(table):
        return [(v.clique, v.x, v.y, table[i].x, table[i].y) for v in table for i in v.adjacent]

    first, second, both = (tilecover.vertices(k, 2, 1, 2, 3, adjacency=True) for k in (5, 7, [5, 7]))
    assert edges(first) and edges(both) == edges(first) + edges(second)


def test_counts():
    (count,) = tilecover.count_vertices(5, 2, 1, 2, 3)
    assert count.all == sum(vertex.orbit_size for vertex in tilecover.vertices(5, 2, 1, 2, 3, set="orbits"))
    assert tilecover.count_vertices([5, 6], 2, 1, 2, 3)[0] == count


def test_formulas_give_the_essential_vertices():
    formulas = tilecover.families(q=2, r=3, a=1)
    everything = tilecover.families(q=2, r=3, a=1, all=True)
    assert everything[: len(formulas)] == formulas.rows and not everything[-1].needed
    for at in (5, 2, 1), (7, 3, 1), (4, 4, 1):
        holding = [f for f in formulas if any(all(dot(form, at) >= 0 for form in region) for region in f.regions)]
        points = {tuple(dot(form, at) for form in formula.x + formula.y) for formula in holding}
        assert points >= {vertex.x + vertex.y for vertex in tilecover.vertices(*at, 2, 3)}


def test_families_by_size():
    family = tilecover.families(k=9, u=3, a=1, indexed=True)
    assert [(b.x, b.y) for b in family][0] == ((9, 0, 0, 0, 0), (0,) * 11)
    assert (len(family), len(family.indexed), family.q_min) == (37, 13, 5)
    assert family.indexed[0].indices[0] == tilecover.Index("i", "0", "2")
    assert "13 rows" in repr(family) and "(i = 0..2)" in family._repr_html_()
    short = tilecover.families(9, 3, 1, top=14)
    assert (len(short), short.chosen_from, short.loss) == (14, 37, Fraction(1, 22))
    assert short.worst_demands.q


def test_differences_are_a_result():
    claims = tilecover.diff("example-4.1")
    assert not claims.agrees and "14" in [claim.paper for claim in claims.differences]
    theorem = tilecover.diff("theorem-4.1", k=5, u=2)
    assert theorem.loss == Fraction(3, 23) and len(theorem[-1].lacking) == 8


def test_lists_of_points():
    vertices = tilecover.vertices(5, 2, 1, 2, 2)
    Path("-points").write_text(vertices.json())
    for points in vertices, "-points", [(v.x, v.y) for v in vertices], [v.x + v.y for v in vertices]:
        assert tilecover.diff(5, 2, 1, 2, 2, against=points).agrees
    assert tilecover.diff(5, 2, 1, 2, 2, against=[v.y + v.x for v in vertices], order="RRQQ").agrees
    assert tilecover.diff(5, 2, 1, 0, 2, against=tilecover.vertices(5, 2, 1, 0, 2)).agrees
    found = tilecover.diff(k=5, u=2, a=1, q=2, r=2, against=[*vertices[1:], [9, 9, 9, 9]]).differences
    assert {(point.verdict, point.line) for point in found} == {("missing", None), ("infeasible", len(vertices))}
