"""Times verify beside its peers, and prints Markdown tables.

Usage: run.py VERIFY [peers] [times] [cores] [growth] [certificates]

verify is timed as a whole process, and must give the expected verdicts. A time
is the median of up to 15 runs that together take about three seconds.
"""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from statistics import median
from time import perf_counter

import inputs
import numpy as np
import peers

ROOT = Path(__file__).resolve().parent.parent
SEARCH = ["search", "--dimension", "2", "--points", "5", "-p", "2", "--seed", "1"]


def repeated(measure: Callable[[], float]) -> float:
    times = [measure()]
    while len(times) < 15 and sum(times) < 3:
        times.append(measure())
    return median(times)


def duration(seconds: float) -> str:
    return f"{seconds * 1000:.3g} ms" if seconds < 0.999 else f"{seconds:.3g} s"


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def header(*cells: str) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))


class Bench:
    def __init__(self, verify: str, folder: Path) -> None:
        self.verify, self.folder = verify, folder

    def time(self, *arguments: object) -> float:
        def once() -> float:
            command = [self.verify, *map(str, arguments)]
            start = perf_counter()
            subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
            return perf_counter() - start

        return repeated(once)

    def peak_megabytes(self, path: Path) -> int:
        """Measured from a small parent, since a child starts with its parent's peak."""
        probe = (
            "import resource, subprocess, sys;"
            "subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL);"
            "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
        )
        peak = subprocess.check_output([sys.executable, "-c", probe, self.verify, path])
        return int(peak) // (10**6 if sys.platform == "darwin" else 1000)

    def example(self, p: int, word: str = "") -> Path:
        text = (ROOT / "tests/conformance/monotone/example-5-5.yaml").read_text()
        path = self.folder / f"example-{p}.yaml"
        claim = f"claims:\n  - T6 is {word}{p}-cyclically monotone\n"
        path.write_text(text[: text.index("claims:")] + claim)
        return path

    def triples(self, count: int) -> Path:
        rows = np.hstack(inputs.bent_points(count))
        claim = "T is 2-cyclically monotone"
        return inputs.table(self.folder, f"triples-{count}", rows, 0, claim)

    def matching(self, rows: inputs.Points) -> Path:
        claim = "T is cyclically monotone"
        return inputs.table(self.folder, f"matching-{len(rows)}", rows, 6, claim)

    def peers(self) -> None:
        def compare(work: str, ours: float, peer: str, theirs: float) -> None:
            ratio = f"{theirs / ours:.3g}×"
            row(work, duration(ours), f"{peer}: {duration(theirs)}", ratio)

        header("Work", "verify", "Peer", "Ratio")
        ours, theirs = self.time(self.example(2)), repeated(peers.z3_on_example)
        compare("Section 5.5, all 216 triples", ours, "z3", theirs)

        ours, points = self.time(self.triples(1500)), inputs.bent_points(1500)
        theirs = repeated(lambda: peers.numpy_on_triples(*points))
        compare("1,500 bent points, p = 2", ours, "numpy", theirs)

        x, u = inputs.clouds(2000)
        u = inputs.matched(x, u)
        ours = self.time(self.matching(np.hstack([x, u])))
        theirs = repeated(lambda: peers.numpy_on_matching(x, u))
        compare("Optimal matching, 2,000 points in R^3, every p", ours, "numpy", theirs)

    def times(self) -> None:
        header("Work", "Time")
        row("`verify cases`", duration(self.time(ROOT / "cases")))
        for start in sorted((ROOT / "benches/starts").glob("*.yaml")):
            work = f"Construction and maximality, {start.stem}"
            row(work, duration(self.time(start)))
        for rounded, work in [(False, "a regular pentagon"), (True, "it, rounded")]:
            claim = "construct(T, 3) is not maximal 3-cyclically monotone"
            path = inputs.claims(self.folder, "start", inputs.pentagon(rounded), claim)
            row(f"The same from {work}, p = 3", duration(self.time(path)))
        row("Search, 1,000 starts", duration(self.time(*SEARCH, "--count", 1000)))
        for dimension, missing in [(6, 1), (10, 0)]:
            corners = 2**dimension - missing
            path = inputs.cube(self.folder, dimension, missing)
            work = f"`[0, 1]^{dimension}` against the hull of {corners:,} corners"
            row(work, duration(self.time(path)))

    def cores(self) -> None:
        header("Work", "1 thread", "2 threads", "Speed-up")
        works: dict[str, list[object]] = {
            "15,000 bent points, p = 2": [self.triples(15_000)],
            "50,000 rows, every p": [self.matching(inputs.gradient_rows(50_000))],
            "Search, 4,000 starts": [*SEARCH, "--count", 4000],
        }
        for work, arguments in works.items():
            one, two = (self.time(*arguments, "--jobs", jobs) for jobs in (1, 2))
            row(work, duration(one), duration(two), f"{one / two:.2f}×")

    def growth(self) -> None:
        def measure(work: str, path: Path) -> None:
            row(work, duration(self.time(path)), f"{self.peak_megabytes(path)} MB")

        header("Work", "Time", "Peak memory")
        for count in (10_000, 100_000):
            path = self.matching(inputs.gradient_rows(count))
            measure(f"{count:,} rows of a convex gradient, every p", path)
        for count in (5000, 15_000):
            measure(f"{count:,} bent points, p = 2", self.triples(count))
        for pieces in (100, 1000):
            claim = "T is 2-cyclically monotone"
            path = inputs.claims(self.folder, "wheel", inputs.wheel(pieces), claim)
            measure(f"{pieces:,} flat pieces, p = 2", path)
        for p in (10, 100, 1000, 10**6):
            claim = f"T is {'not ' if p > 100 else ''}{p}-cyclically monotone"
            path = inputs.claims(self.folder, "ring", inputs.ring(400, 40), claim)
            measure(f"400 flat pieces, `{claim}`", path)
        measure("Section 5.5 (14 cells), not for p = 1,000", self.example(1000, "not "))
        for pieces in (100, 1000):
            claim = "T is maximal monotone"
            path = inputs.claims(self.folder, "kinks", inputs.kinks(pieces), claim)
            measure(f"{pieces:,} sloped pieces, maximal monotone", path)
        for p in (10, 12):
            cos, sin = f"cos(pi/{p + 1})", f"sin(pi/{p + 1})"
            rule = f"(x, y) -> ({cos} x - {sin} y, {sin} x + {cos} y)"
            both = (
                f"T is {p}-cyclically monotone",
                f"T is not {p + 1}-cyclically monotone",
            )
            path = inputs.claims(self.folder, "rotation", rule, *both)
            measure(f"Rotation by π/{p + 1}: for p = {p} and not for {p + 1}", path)

    def certificates(self) -> None:
        header("File", "Certified", "Writing", "Proofs.v", "Coq")
        out = self.folder / "certificate"
        for group in ("bueno-cotrina", "open-question"):
            for path in sorted((ROOT / "cases" / group).glob("*.yaml")):
                writing = duration(self.time("certify", path, "--out", out))
                claims = json.loads((out / "index.json").read_text())["claims"]
                count = f"{sum(c['certified'] for c in claims)} of {len(claims)}"
                size = f"{(out / 'Proofs.v').stat().st_size / 10**6:.1f} MB"
                start = perf_counter()
                script = ["sh", str(out / "check.sh")]
                subprocess.run(script, check=True, stdout=subprocess.DEVNULL)
                row(path.stem, count, writing, size, duration(perf_counter() - start))


def main() -> None:
    print(f"{os.cpu_count()} cores")
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(sys.argv[1], Path(folder))
        # The table of certificates needs Coq, so it runs only when it is asked for.
        for name in sys.argv[2:] or ["peers", "times", "cores", "growth"]:
            getattr(bench, name)()


if __name__ == "__main__":
    main()
