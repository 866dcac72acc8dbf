import warnings
from decimal import Decimal
from fractions import Fraction

import numpy
import pytest
import sympy

import tilecover


def read(value):
    """Send a number to the program and back."""
    return tilecover.redund(vertices=[[value]]).vertices[0][0]


class SageRational:
    """Has the protocol of Sage's rationals, whose terms are methods."""

    def __init__(self, top, bottom=1):
        self.top, self.bottom = top, bottom

    def numerator(self):
        return SageRational(self.top)

    def denominator(self):
        return SageRational(self.bottom)

    def __index__(self):
        if self.bottom != 1:
            raise TypeError("not an integer")
        return self.top


@pytest.mark.parametrize(
    "value, want",
    [
        (True, 1),
        (numpy.bool_(False), 0),
        (" -1/3", Fraction(-1, 3)),
        ("2.5e-3", Fraction(1, 400)),
        (Decimal("0.1"), Fraction(1, 10)),
        (Decimal("1E+2000"), 10**2000),
        (Fraction(numpy.int8(100), numpy.int8(3)), Fraction(100, 3)),
        (numpy.uint64(2**64 - 1), 2**64 - 1),
        (numpy.array(7), 7),
        (numpy.array(0.25), Fraction(1, 4)),
        (3.0, 3),
        (-0.0, 0),
        (sympy.Rational(2, 7), Fraction(2, 7)),
        (sympy.Integer(10) ** 30, 10**30),
        (sympy.Float(0.5), Fraction(1, 2)),
        (SageRational(2, 7), Fraction(2, 7)),
    ],
    ids=lambda value: type(value).__name__,
)
def test_exact_numbers(value, want):
    got = read(value)
    assert type(got) is Fraction and got == want


@pytest.mark.parametrize("kind", [float, numpy.float16, numpy.float32, numpy.float64, numpy.longdouble, sympy.Float])
def test_a_float_is_the_decimal_that_it_prints_as(kind):
    with pytest.warns(tilecover.FloatWarning) as caught:
        assert read(kind("0.1")) == Fraction(1, 10)
    assert caught[0].filename == __file__


def test_a_large_whole_float_warns_too():
    with pytest.warns(tilecover.FloatWarning):
        assert read(1e23) == 10**23


@pytest.mark.parametrize("value", [float("nan"), -numpy.inf, Decimal("NaN"), "1/0", "1 2", "", "1/2/3", "1e999999999"])
def test_bad_values(value):
    with pytest.raises(tilecover.InputError, match="finite number"):
        read(value)


@pytest.mark.parametrize(
    "value",
    [None, 1j, numpy.complex64(1), b"1", [1], numpy.array([1]), sympy.sqrt(2), numpy.timedelta64(1), numpy.ma.masked],
    ids=lambda value: type(value).__name__,
)
def test_bad_types(value):
    with pytest.raises(TypeError, match="not a rational number"):
        read(value)


def test_more_digits_than_int_converts():
    huge = Fraction(7**9000, 3**10000)
    result = tilecover.convert(inequalities=[[0, 1], [huge, -1]])
    assert result.vertices == ((0,), (huge,))
    assert len(repr(result)) < 1000
    assert tilecover.bounds(k=5, u=2, a=1, demand_q=[10**5000]).best == 5 * 10**5000 - 5


def test_every_kind_of_matrix():
    rows = [[0, 1], [1, 0], [1, 1]]
    matrices = [numpy.array(rows, dtype=code) for code in "?bBhHiIlLqQefdgOU"]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", PendingDeprecationWarning)
        matrices += [numpy.matrix(rows), sympy.Matrix(rows), (iter(row) for row in rows), set(map(tuple, rows))]
    for matrix in matrices:
        assert sorted(tilecover.redund(vertices=matrix).vertices) == [(0, 1), (1, 0), (1, 1)], matrix


@pytest.mark.parametrize("rows", [[1, 2], ["12"], [{1, 2}], [{0: 1}], "12", 3])
def test_what_is_no_matrix(rows):
    with pytest.raises(TypeError, match="must be a list"):
        tilecover.convert(vertices=rows)


def test_parameters():
    want = tilecover.vertices(5, 2, 1, 2, 2)
    assert tilecover.vertices(k=5.0, u=numpy.int8(2), a=SageRational(1), q="2", r=sympy.Integer(2)) == want
    with pytest.raises(TypeError, match="a is True"):
        tilecover.vertices(5, 2, True, 2, 2)
    with pytest.raises(tilecover.InputError, match="k is 11/2"):
        tilecover.vertices(5.5, 2, 1, 2, 2)
    with pytest.raises(TypeError, match="k is given twice"):
        tilecover.vertices(5, 2, 1, 2, 2, k=6)
