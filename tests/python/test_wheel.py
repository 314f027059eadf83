"""The installed wheel, away from the checkout and without Rust. `make wheel-test` runs this."""

import doctest
import os
import re
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import monocycle
import numpy as np
import pytest

ROOT = Path(__file__).parents[2]
CUBE = "operators:\n  T: x -> x^3\n  S: [0 -> 0, 1 -> 1]\nclaims:\n  - T is monotone\n"


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", os.defpath)
    monkeypatch.delenv("LD_LIBRARY_PATH", raising=False)
    Path("cube.yaml").write_text(CUBE)


def verify(*arguments):
    program = Path(sys.prefix) / "bin/verify"
    return subprocess.run(
        [program, *arguments], capture_output=True, text=True, check=True
    ).stdout


def test_the_pinned_z3_comes_with_it():
    [version] = re.findall(
        r"==(\d+\.\d+\.\d+)", (ROOT / "ci/requirements/z3.txt").read_text()
    )
    assert f"(z3 {version})" in verify("--version")
    assert "smt: z3" in verify("cube.yaml")


@pytest.mark.parametrize(
    ("arguments", "output"),
    [
        (["show", "cube.yaml", "inverse(S)"], "2 pieces"),
        (["format", "cube.yaml"], "version: 1"),
        (["export", "cube.yaml", "--out", "smt"], "T is monotone"),
        (["certify", "cube.yaml", "--out", "proof"], "1 of 1 claim"),
        (["search", "--help"], "--out"),
        (["completions", "bash"], "complete"),
        (["man"], ".TH"),
    ],
)
def test_each_command_works(arguments, output):
    assert output in verify(*arguments)


def test_a_report_has_exact_witnesses():
    text = """
operators:
  T: [0 -> 2/3, 1/7 -> 1/2]
  Root: [0 -> sqrt(2), 1 -> 0]
  Long: [0 -> 10^5000, 1 -> 0]
  F[a]: x -> a x
claims: [T is monotone, Root is monotone, Long is monotone, "F[a] is monotone for a = -1/3", 0 in dom(T), U = T]
"""
    report = monocycle.check(text)
    plain, root, long, family, member = report.claims
    assert (report.exit_code, plain.text, plain.verdict) == (
        2,
        "T is monotone",
        "refuted",
    )
    assert plain.witness.points[1] == monocycle.Point(
        (Fraction(1, 7),), (Fraction(1, 2),)
    )
    assert [own.witness.sum for own in (plain, root, long)] == [
        Fraction(1, 42),
        "sqrt(2)",
        10**5000,
    ]
    assert family.witness.parameters == {"a": Fraction(-1, 3)}
    assert (member.verdict, member.witness) == ("proved", None)
    assert [error.split(": ")[0] for error in report.errors] == ["<stdin>:7:107"]


def test_a_file_may_be_missing_or_have_any_name():
    assert monocycle.check_file("nowhere.yaml").exit_code == 2
    for name in ["-", "--help", "show"]:
        Path(name).write_text(CUBE)
        assert [claim.verdict for claim in monocycle.check_file(Path(name)).claims] == [
            "proved"
        ]
    late = monocycle.check(CUBE, timeout=1e-9)
    assert late.exit_code == 3 and "time limit" in late.claims[0].reason


def test_a_notebook_shows_the_html_report_with_text_as_text():
    shown = monocycle.check("title: '\"><script>'\n" + CUBE)._repr_html_()
    assert shown.count("<") == 2 and "1 claim: 1 proved; all as expected" in shown


def verdicts(operator, *claims):
    report = monocycle.check(f"operators:\n  T: {operator}\nclaims: {list(claims)}")
    return [claim.verdict for claim in report.claims]


def test_points_are_taken_exactly():
    tenth = ["0 -> 1/10 in T", "0 -> 3602879701896397/2^55 in T"]
    assert verdicts(monocycle.points([0], [0.1]), *tenth) == ["refuted", "proved"]
    for exact in ["0.1", Fraction(1, 10), Decimal("0.1")]:
        assert verdicts(monocycle.points([0], [exact]), *tenth) == ["proved", "refuted"]
    single = monocycle.points(np.array([2**62 + 1]), np.array([-0.1], dtype=np.float32))
    assert verdicts(single, "2^62 + 1 -> -13421773/2^27 in T") == ["proved"]
    x = np.random.default_rng(1).integers(-99, 99, (500, 3))
    assert verdicts(monocycle.points(x, x**3), "T is cyclically monotone") == ["proved"]
    assert verdicts(monocycle.points(x, -(x**3)), "T is monotone") == ["refuted"]


@pytest.mark.parametrize(
    ("x", "u"),
    [
        ([], []),
        ([0, 1], [0]),
        ([[0, 1]], [[0]]),
        ([[]], [[]]),
        ([0], [float("nan")]),
        ([0], [np.inf]),
        ([0], [1j]),
        ([0], ["x"]),
        ([0], [None]),
        ("01", "10"),
        ({0, 1}, [0, 1]),
        (np.zeros((1, 1, 1)), np.zeros((1, 1, 1))),
        ([0, 1], np.ma.array([0.0, 1.0], mask=[False, True])),
    ],
)
def test_what_is_no_list_of_points_is_refused(x, u):
    with pytest.raises((ValueError, TypeError)):
        monocycle.points(x, u)


def test_the_examples_print_what_they_say():
    for result in [
        doctest.testmod(monocycle),
        doctest.testfile(str(ROOT / "docs/python.md"), False),
    ]:
        assert result.attempted > 0 and result.failed == 0
