import dataclasses
import pickle
from pathlib import Path

import pytest

import tilecover

CALLS = {
    "vertices 5 2 1 2 6": lambda: tilecover.vertices(5, 2, 1, 2, 6),
    "vertices 5 2 1 2 6 --count": lambda: tilecover.count_vertices(5, 2, 1, 2, 6),
    "bounds example-4.1 --caption=-5%&é --label=b": lambda: tilecover.bounds("example-4.1", caption="-5%&é", label="b"),
    "families 5 2 1": lambda: tilecover.families(5, 2, 1),
    "families -q 1 -r 2": lambda: tilecover.families(q=1, r=2),
    "families example-4.1 --nodes=8,9": lambda: tilecover.families("example-4.1", nodes=["8", "9"]),
    "diff example-4.2": lambda: tilecover.diff("example-4.2"),
    "lower example-4.1 --method=clique": lambda: tilecover.lower("example-4.1", method="clique"),
    "assign pair.col --method=sp": lambda: tilecover.assign("pair.col", method="sp"),
    "cases": tilecover.cases,
}


@pytest.mark.parametrize("line", CALLS)
def test_every_result(line, command, monkeypatch):
    Path("pair.col").write_text("p edge 2 1\ne 1 2\n")
    result = CALLS[line]()
    want = [command(f"{line} {flag}") for flag in ("--format=json", "--format=latex", "--standalone")]
    monkeypatch.setenv("TILECOVER_PROGRAM", "gone")  # so all is from the one run
    assert [result.json(), result.latex(), result.latex(standalone=True)] == want
    assert pickle.loads(pickle.dumps(result)) == result
    assert list(result) == [result[i] for i in range(len(result))] and result[-1] in result
    assert result._repr_html_().count("<tr>") == len(repr(result).splitlines()) - 1 == len(result) + 1
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.rows = ()


def test_a_long_table(command):
    def write_cube(side):
        rows = [[side * (sign < 0)] + [sign * (i == j) for j in range(13)] for i in range(13) for sign in (1, -1)]
        Path("cube.ine").write_text("begin 26 14 integer " + " ".join(str(n) for row in rows for n in row) + " end")

    write_cube(1)
    first, second = tilecover.convert("cube.ine"), tilecover.convert("cube.ine")
    assert len(first) == 2**13 and "8,192 rows" in first._repr_html_() and first._repr_html_().count("<tr>") < 30
    assert pickle.loads(pickle.dumps(first)).latex() == command("enumerate cube.ine --format=latex")
    write_cube(2)
    with pytest.raises(tilecover.Error, match="has changed"):
        second.latex()
