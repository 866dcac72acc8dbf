"""Exact numbers, from the types of Python, NumPy, Sage and SymPy and to and from text.

Integers and text are converted through Decimal, since int and str refuse more than 4,300 digits.
"""

from __future__ import annotations

import numbers
import operator
from collections.abc import Iterable, Mapping, Set
from decimal import Decimal, InvalidOperation
from fractions import Fraction
from typing import Any, SupportsFloat, SupportsIndex, Union

from ._errors import FloatWarning, InputError, warn

Number = Union[SupportsIndex, SupportsFloat, str]
Matrix = Iterable[Iterable[Number]]

MAX_EXPONENT = 100_000  # the program reads no longer number
FLOAT_NOTE = (
    "a float is read as the decimal that it prints as, so 0.1 is 1/10 but 1/3 is not a third; "
    "pass a Fraction or a string such as '1/3' to be exact"
)


def parse_integer(text: str) -> int:
    return int(text) if len(text) < 600 else int(Decimal(text))


def parse_fraction(text: str) -> Fraction:
    """Read a rational as the program writes it."""
    return Fraction(*map(parse_integer, text.split("/")))


def spell(value: int | Fraction) -> str:
    # A Fraction keeps the integers of NumPy that it was made from, and Decimal refuses those.
    numerator, denominator = Decimal(int(value.numerator)), Decimal(int(value.denominator))
    return str(numerator) if denominator == 1 else f"{numerator}/{denominator}"


def is_bool(value: object) -> bool:
    dtype = getattr(value, "dtype", None)
    return isinstance(value, bool) or (getattr(dtype, "kind", "") == "b" and getattr(value, "ndim", 0) == 0)


def exact(value: Any) -> int | Fraction:
    """Return the rational that a value stands for. Booleans are 0 and 1."""
    if type(value) in (int, Fraction):
        return value  # type: ignore[no-any-return]
    if is_bool(value):
        return int(value)
    if isinstance(value, (str, Decimal)):
        return _from_text(str(value))
    if getattr(value, "ndim", None) == 0 and type(value[()]) is not type(value):  # a NumPy array with no axes
        return exact(value[()])
    if _is_float(value):
        return _from_float(value)
    try:
        if hasattr(value, "denominator"):
            return Fraction(_term(value.numerator), _term(value.denominator))
        return operator.index(value)
    except (TypeError, AttributeError):
        raise TypeError(f"{value!r:.60} is not a rational number") from None


def _term(term: Any) -> int:
    """Read a numerator or denominator, which in Sage is a method."""
    return operator.index(term() if callable(term) else term)


def _is_float(value: object) -> bool:
    if isinstance(value, numbers.Real):
        return not isinstance(value, numbers.Rational)
    return hasattr(value, "as_integer_ratio") and not hasattr(value, "denominator")


def _from_text(text: str) -> Fraction:
    try:
        terms = [Decimal(term) for term in text.split("/", 1)]
        if all(term.is_finite() and abs(term.adjusted()) <= MAX_EXPONENT for term in terms):
            return Fraction(*map(Fraction, terms))
    except (InvalidOperation, ZeroDivisionError):
        pass
    raise InputError(f"cannot read {text!r:.60} as a finite number of at most {MAX_EXPONENT:,} digits")


def _from_float(value: Any) -> Fraction:
    printed = _from_text(float.__repr__(value) if isinstance(value, float) else str(value))
    ratio = value.as_integer_ratio() if hasattr(value, "as_integer_ratio") else float(value).as_integer_ratio()
    if printed != Fraction(*map(int, ratio)):
        warn(FloatWarning(FLOAT_NOTE))
    return printed


def whole(name: str, value: object) -> int:
    """Read a parameter that must be an integer."""
    if is_bool(value):
        raise TypeError(f"{name} is {value}, but must be a number")
    number = exact(value)
    if number.denominator != 1:
        raise InputError(f"{name} is {spell(number):.60}, but must be whole")
    return int(number.numerator)


def is_list(value: Any) -> bool:
    """Tell a collection from a number, which in NumPy and Sage may have __iter__ too."""
    if isinstance(value, (str, bytes, numbers.Number)):
        return False
    try:
        iter(value)
    except TypeError:
        return False
    return True


def items(name: str, values: Any) -> list[Any]:
    """List a collection whose order matters."""
    if not is_list(values) or isinstance(values, (Mapping, Set)):
        raise TypeError(f"{name} must be a list, not {type(values).__name__}")
    return list(values)


def vector(name: str, values: object) -> list[str]:
    return [spell(exact(value)) for value in items(name, values)]


def matrix_rows(name: str, matrix: Any) -> list[Any]:
    """List the rows of a matrix, also of the kinds that iterate over something else."""
    if getattr(matrix, "lin_set", None):
        raise TypeError(f"{name} is a matrix of pycddlib with a lin_set; pass those rows as equations or lines")
    if hasattr(matrix, "getA"):  # numpy.matrix
        matrix = matrix.getA()
    elif hasattr(matrix, "itertuples"):  # pandas
        matrix = matrix.itertuples(index=False)
    elif hasattr(matrix, "tolist") and not hasattr(matrix, "dtype"):  # SymPy
        matrix = matrix.tolist()
    return list(matrix) if isinstance(matrix, Set) else items(name, matrix)


def matrix_width(matrix: Any) -> int | None:
    """Return the number of columns, if a matrix knows it even when it has no rows."""
    if hasattr(matrix, "ncols"):
        return int(matrix.ncols())
    shape: Any = getattr(matrix, "shape", ())
    return int(shape[1]) if len(shape) == 2 else None
