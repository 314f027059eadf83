"""Proves or refutes claims on monotone operators. This module runs the `verify` that comes with it.

>>> report = check("{operators: {T: [0 -> 2, 1 -> 1/2]}, claims: [T is monotone]}")
>>> report.claims[0].verdict, report.claims[0].witness.sum
('refuted', Fraction(3, 2))
"""

from ._points import points
from ._report import Claim, Point, Report, Witness
from ._run import check, check_file

__all__ = ["Claim", "Point", "Report", "Witness", "check", "check_file", "points"]
