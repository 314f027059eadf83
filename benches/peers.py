"""Other ways to answer the same questions. Each returns its seconds of computing."""

from itertools import product
from time import perf_counter
from typing import Any

import numpy as np
import z3
from inputs import Points


def example_pieces(x: Any, y: Any, u: Any, v: Any) -> list[Any]:
    """The pieces G1 to G6 of Bueno and Cotrina's section 5.5."""
    both = z3.And
    boundary = z3.Or(
        both(x == 1, y == 0, u >= 0, -1 - u <= v, v <= 1 + u),
        both(x == 0, y == 1, v >= 0, -2 - v <= u, u <= v - 1),
        both(x == -1, y == 0, u <= -2, u <= v, v <= -2 - u),
        both(x == 0, y == -1, v <= -1, v <= u, u <= -1 - v),
        both(x + y == 1, y > 0, y < 1, v == u + 1, u >= -2 * y, u >= -1),
        both(y - x == 1, y > 0, y < 1, u + v == -2, u <= -2),
        both(x + y == -1, y < 0, y > -1, u == v, u <= 2 * x, u <= -1),
        both(x - y == 1, x > 0, x < 1, u + v == -1, v <= -1),
    )
    return [
        boundary,
        both(x > 0, x <= y, y < 1 - x, u == -1, v == 0),
        both(-1 - x < y, y <= x, x < 0, u == -1, v == -1),
        both(x == 0, y > 0, y < 1, -y - 1 <= u, u <= -1, v == 0),
        both(x == 0, y == 0, u == -1, v >= -1, v <= 0),
        both(x == 0, y > -1, y < 0, u >= -1, u <= -1 - y, v == -1),
    ]


def z3_on_example() -> float:
    """A fresh QF_NRA query for each of the 76 rotation classes."""
    points = [z3.Reals(f"x{i} y{i} u{i} v{i}") for i in range(3)]
    pieces = [example_pieces(*point) for point in points]
    steps = zip(points, points[1:] + points[:1])
    total = sum((b[0] - a[0]) * a[2] + (b[1] - a[1]) * a[3] for a, b in steps)
    triples = product(range(6), repeat=3)
    classes = [t for t in triples if t <= t[1:] + t[:1] and t <= t[2:] + t[:2]]
    assert len(classes) == 76
    start = perf_counter()
    for triple in classes:
        solver = z3.SolverFor("QF_NRA")
        solver.add(total > 0, *(pieces[i][k] for i, k in enumerate(triple)))
        assert solver.check() == z3.unsat
    return perf_counter() - start


def numpy_on_triples(x: Points, u: Points) -> float:
    """All triples in int32, one rotation of each."""
    start = perf_counter()
    weights = (u @ x.T - (u * x).sum(axis=1)[:, None]).astype(np.int32)
    for i in range(len(x)):
        sums = weights[i, i:, None] + weights[i:, i:] + weights[None, i:, i]
        assert sums.max() <= 0
    return perf_counter() - start


def numpy_on_matching(x: Points, u: Points) -> float:
    """Bellman and Ford's method in int64, from the rows whose height changed."""
    start = perf_counter()
    weights = u @ x.T - (u * x).sum(axis=1)[:, None]
    heights, changed = np.zeros(len(x), np.int64), np.arange(len(x))
    for _ in range(len(x)):
        longest = (heights[changed, None] + weights[changed]).max(axis=0)
        changed = np.flatnonzero(longest > heights)
        if changed.size == 0:
            return perf_counter() - start
        heights[changed] = longest[changed]
    raise AssertionError("a cycle is positive")
