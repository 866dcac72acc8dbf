import itertools
from pathlib import Path

import numpy
import pytest

import tilecover

NAMES = ['a,"b', "-x", "<i>é😀</i>"]
NETWORK = tilecover.Network([3, 2, 2], numpy.array([[4, 2, 1], [2, 3, 1], [1, 1, 3]]), NAMES)


def test_an_assignment_meets_the_matrix():
    result = tilecover.assign(NETWORK, timeout=2, threads=1, seed=3)
    assert [(row.node, len(row.channels)) for row in result] == list(zip(NAMES, NETWORK.demands))
    calls = [(node, channel) for node, name in enumerate(NAMES) for channel in result.channels[name]]
    for (i, first), (j, second) in itertools.combinations(calls, 2):
        assert abs(first - second) >= NETWORK.separations[i][j]
    channels = [channel for _, channel in calls]
    assert result.span == max(channels) - min(channels) == result.lower + result.gap
    for start in result, result.channels:
        assert tilecover.assign(NETWORK, start=start, timeout=2).span <= result.span
    with pytest.raises(tilecover.InputError, match="nobody"):
        tilecover.assign(NETWORK, start={"nobody": [1]})
    assert "<i>" not in result._repr_html_() and "&lt;i&gt;é" in result._repr_html_()


def test_nodes_by_name():
    assert tilecover.lower(NETWORK, nodes=NAMES[:1], method="clique").bound == 8
    assert tilecover.lower(NETWORK, nodes="-x", method=["clique", "walk"]).best == 3
    assert tilecover.families(NETWORK, nodes=NAMES[:2]).nodes == tuple(NAMES[:2])
    assert tilecover.families("philadelphia-p1", nodes=[8, 9]).best == 380


def test_demands_by_name():
    assert tilecover.Network(dict(zip(NAMES, [3, 2, 2])), NETWORK.separations) == NETWORK


def test_the_certificate_can_be_verified(command):
    result = tilecover.lower("example-4.1", method="tile-cover")
    assert result.bound == result.certificate["bound"] == 522
    assert sum(tile.copies * tile.cost for tile in result[0].tiles) == 527
    Path("bound.json").write_text(result.json(), encoding="utf-8")
    assert "522" in command("verify example-4.1 bound.json")


def test_files():
    Path("sites").write_text("0 0 1\n3 4 2\n")
    assert tilecover.assign(Path("sites"), network_format="trn", separations={5: 7}).span == 7
    with pytest.raises(tilecover.InputError, match="cannot read"):
        tilecover.lower(Path("example-4.1"))


@pytest.mark.parametrize(
    "demands, matrix",
    [([1, 1], [[1, 2], [3, 1]]), ([1], [[1, 1], [1, 1]]), ([-1], [[1]]), ([1.5], [[1]]), ([], []), ([2**70], [[1]])],
)
def test_bad_networks(demands, matrix):
    with pytest.raises(tilecover.InputError):
        tilecover.lower(tilecover.Network(demands, matrix))
