"""Arrays and lists as the rules of a finite operator."""

import json
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from numbers import Rational
from typing import Any


def points(x: Iterable[Any], u: Iterable[Any]) -> str:
    """The operator that maps each row of `x` to that of `u`, as the body of a definition.

    Write it into a claims file as in `f"operators:\\n  T: {points(x, u)}"`. A row is a number or a
    sequence of them. Nothing is rounded: the float 0.1 is its binary value, and the string "0.1"
    is 1/10.
    """
    left, right = [_row(row) for row in _items(x)], [_row(row) for row in _items(u)]
    if not left or len(left) != len(right):
        raise ValueError(
            f"x has {len(left)} rows and u has {len(right)}; both need the same number"
        )
    if len({len(row) for row in left + right}) > 1 or not left[0]:
        raise ValueError("all rows of x and of u need the same length, of 1 at least")
    return json.dumps(
        [f"({', '.join(a)}) -> ({', '.join(b)})" for a, b in zip(left, right)]
    )


def _items(rows: Any) -> Iterable[Any]:
    """Refuses what has no order, or would give its letters, keys or column names."""
    if isinstance(rows, str | bytes | set | frozenset | dict) or hasattr(
        rows, "columns"
    ):
        raise TypeError(f"expected an array or a list, not {type(rows).__name__}")
    return list(rows)


def _row(row: Any) -> list[str]:
    is_sequence = isinstance(row, Iterable) and not isinstance(row, str)
    return [_numeral(value) for value in (_items(row) if is_sequence else [row])]


def _numeral(value: Any) -> str:
    try:
        if isinstance(value, Rational | str):
            exact = Fraction(value)
        else:
            exact = Fraction(*value.as_integer_ratio())
    except (AttributeError, ValueError, ArithmeticError):
        raise ValueError(f"{value!r} is not a finite real number") from None
    above, below = Decimal(int(exact.numerator)), Decimal(int(exact.denominator))
    return str(above) if below == 1 else f"{above}/{below}"
