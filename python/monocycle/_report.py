"""The JSON report as values."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from html import escape
from typing import Any, Literal

Number = Fraction | str
"""An irrational number is its exact text, such as `sqrt(3)/2`."""


@dataclass(frozen=True)
class Point:
    x: tuple[Number, ...]
    u: tuple[Number, ...] | None
    """None for a point of a set."""


@dataclass(frozen=True)
class Witness:
    """A counterexample, or the proof of a negation."""

    points: tuple[Point, ...]
    sum: Number | None
    """S, if the points are a cycle."""
    parameters: dict[str, Number]
    """Of a claim with `for`."""


@dataclass(frozen=True)
class Claim:
    text: str
    verdict: Literal["proved", "refuted", "unknown"]
    witness: Witness | None
    reason: str | None
    """Why the verdict is unknown."""


@dataclass(frozen=True)
class Report:
    """In a notebook it shows as the HTML report."""

    exit_code: int
    """That of `verify`: 0 only if there is no error and every claim is decided as expected."""
    claims: tuple[Claim, ...]
    """Those that an error touches are left out."""
    errors: tuple[str, ...]
    _html: Callable[[], str] = field(repr=False, compare=False)

    def _repr_html_(self) -> str:
        # The frame keeps the report's style out of the notebook, and the base keeps its links in.
        page = self._html().replace("<head>", '<head><base href="about:srcdoc">', 1)
        style = "width: 100%; height: 36em; border: 0; background: #fff"
        return f'<iframe title="Report" sandbox style="{style}" srcdoc="{escape(page)}"></iframe>'


def parse(report: dict[str, Any], exit_code: int, html: Callable[[], str]) -> Report:
    errors = (
        "{file}:{line}:{column}: {message}".format_map(own) for own in report["errors"]
    )
    return Report(exit_code, tuple(map(_claim, report["claims"])), tuple(errors), html)


def _claim(claim: dict[str, Any]) -> Claim:
    witness = _witness(claim["witness"]) if "witness" in claim else None
    return Claim(claim["claim"], claim["verdict"], witness, claim.get("reason"))


def _witness(witness: dict[str, Any]) -> Witness:
    return Witness(
        tuple(map(_point, witness["points"])),
        _number(witness["sum"]) if "sum" in witness else None,
        {name: _number(value) for name, value in witness.get("parameters", {}).items()},
    )


def _point(point: dict[str, Any]) -> Point:
    u = tuple(map(_number, point["xs"])) if "xs" in point else None
    return Point(tuple(map(_number, point["x"])), u)


def _number(text: str) -> Number:
    fraction = re.fullmatch(r"(-?\d+)(?:/(\d+))?", text)
    # `int` refuses a long numeral, and `Decimal` does not.
    return (
        Fraction(*(int(Decimal(part)) for part in fraction.groups("1")))
        if fraction
        else text
    )
