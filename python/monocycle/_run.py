"""Runs `verify`."""

import json
import os
import subprocess
from functools import cache
from importlib import metadata

from ._report import Report, parse


def check(text: str, *, timeout: float = 60) -> Report:
    """Checks the text of a claims file, with `timeout` seconds for each claim.

    The paths of its tables start in the working directory.
    """
    return _run("-", text.encode(), timeout)


def check_file(path: str | os.PathLike[str], *, timeout: float = 60) -> Report:
    """Checks the claims file at a path, or all those in a folder."""
    # By itself `-` would be the standard input.
    return _run("./-" if os.fspath(path) == "-" else os.fspath(path), b"", timeout)


def _program() -> str:
    """The one that was installed with this module, whatever `PATH` says."""
    [program] = [
        own for own in metadata.files("monocycle") or [] if own.name == "verify"
    ]
    return str(program.locate())


def _run(path: str, text: bytes, timeout: float) -> Report:
    if not timeout > 0:
        raise ValueError(f"the timeout must be positive, not {timeout}")
    command, folder = [_program(), f"--timeout={float(timeout)}"], os.getcwd()

    def output(form: str) -> tuple[str, int]:
        arguments = [*command, f"--format={form}", "--", path]
        run = subprocess.run(
            arguments, input=text, cwd=folder, capture_output=True, check=False
        )
        if not run.stdout:
            cause = run.stderr.decode(errors="replace").strip()
            raise RuntimeError(
                f"verify gave no report (exit code {run.returncode}): {cause}"
            )
        return run.stdout.decode(), run.returncode

    # Figures can take far longer than verdicts, so they wait until they are wanted.
    report, exit_code = output("json")
    return parse(json.loads(report), exit_code, cache(lambda: output("html")[0]))
