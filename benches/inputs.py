"""The generated inputs of the benchmark. All are seeded."""

from itertools import product
from pathlib import Path
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linear_sum_assignment

Points: TypeAlias = NDArray[np.int64]

MICRO = 10**6


def claims(folder: Path, name: str, operator: str, *statements: str) -> Path:
    """Writes a claims file about an operator T."""
    path = folder / f"{name}.yaml"
    lines = "".join(f"  - {statement}\n" for statement in statements)
    path.write_text(f"operators:\n  T: {operator}\nclaims:\n{lines}")
    return path


def listed(rules: list[str]) -> str:
    return "".join(f"\n    - {rule}" for rule in rules)


def table(folder: Path, name: str, rows: Points, places: int, claim: str) -> Path:
    """Writes whole numbers, divided by 10^places, as a table with one claim."""
    np.savetxt(folder / f"{name}.csv", rows / 10**places, f"%.{places}f", ",")
    return claims(folder, name, f'csv("{name}.csv")', claim)


def bent_points(count: int) -> tuple[Points, Points]:
    """Distinct points of the plane under [[2, -3], [3, 2]], which holds for p = 2.

    A subgradient of the 1-norm is added, so that they lie on no linear map.
    """
    cells = np.random.default_rng(1).choice(401 * 401, count, replace=False)
    x = np.stack([cells // 401 - 200, cells % 401 - 200], axis=1)
    return x, x @ np.array([[2, -3], [3, 2]]).T + np.sign(x)


def clouds(count: int) -> tuple[Points, Points]:
    """Two normal clouds in R^3, in millionths."""
    both = np.random.default_rng(2).normal(size=(2, count, 3)) * MICRO
    return both[0].astype(np.int64), both[1].astype(np.int64)


def matched(x: Points, u: Points) -> Points:
    """The u in the order that maximises the sum of products, so a double is exact."""
    cost = -(x.astype(float) @ u.astype(float).T)
    ordered: Points = u[linear_sum_assignment(cost)[1]]
    return ordered


def gradient_rows(count: int) -> Points:
    """A cloud under a convex gradient: an optimal matching that needs no solver."""
    x = (np.random.default_rng(3).normal(size=(count, 3)) * MICRO).astype(np.int64)
    coupling = np.array([[3, 1, 0], [1, 2, -1], [0, -1, 2]])
    # Rounding keeps x^3 increasing, and so the derivative of a convex function.
    cubes = np.floor((x / MICRO) ** 3 * MICRO).astype(np.int64)
    rows: Points = np.hstack([x, x @ coupling + cubes])
    return rows


def pentagon(rounded: bool) -> str:
    """A regular pentagon under the turn by 45 degrees, or that to six decimals."""

    def point(k: int) -> str:
        if rounded:
            return f"({np.cos(k * np.pi / 20):.6f}, {np.sin(k * np.pi / 20):.6f})"
        return f"(cos({k}pi/20), sin({k}pi/20))"

    return listed([f"{point(8 * k)} -> {point(8 * k + 5)}" for k in range(5)])


def cube(folder: Path, dimension: int, missing: int) -> Path:
    """A cube against the hull of its corners, less the last few."""
    corners = list(product((0, 1), repeat=dimension))[: 2**dimension - missing]
    path = folder / "cube.yaml"
    hull = ", ".join(map(str, corners))
    claim = f"A {'!=' if missing else '='} B"
    sets = f'sets:\n  A: "[0, 1]^{dimension}"\n  B: "co{{{hull}}}"\n'
    path.write_text(f"{sets}claims:\n  - {claim}\n")
    return path


def wheel(pieces: int) -> str:
    """Flat cells that are 2-cyclically monotone and have no potential.

    Points of a parabola under [[2, -3], [3, 2]], each with an outer normal ray.
    """
    rules = []
    for k in range(-pieces // 2, pieces // 2):
        x, y = pieces * k, k * k
        value = f"({2 * x - 3 * y}, {3 * x + 2 * y})"
        rules.append(f"({x}, {y}) -> {value} + cone{{({2 * k}, {-pieces})}}")
    return listed(rules)


def ring(pieces: int, turn: int) -> str:
    """Flat cells around a circle, turned so that only long cycles are positive."""
    angles = 2 * np.pi * np.arange(pieces) / pieces
    circle = np.stack([np.cos(angles), np.sin(angles)], axis=1)
    rules = [
        f"({x}, {y}) -> ({turn * x - y}, {x + turn * y}) + cone{{({x}, {y})}}"
        for x, y in np.rint(circle * 10**7).astype(np.int64).tolist()
    ]
    return listed(rules)


def kinks(pieces: int) -> str:
    """An increasing broken line through the points (k, k^2), continued both ways."""
    rules = [
        "x -> x for x <= 0",
        f"x -> x + {(pieces - 2) * (pieces - 3)} for x >= {pieces - 2}",
    ]
    rules += [
        f"x -> {2 * k + 1}x - {k * (k + 1)} for {k} <= x <= {k + 1}"
        for k in range(pieces - 2)
    ]
    return listed(rules)
