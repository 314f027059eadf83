"""Runs `verify`."""

import json
import os
import subprocess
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
    [program] = [own for own in metadata.files("monocycle") or [] if own.name == "verify"]
    return str(program.locate())


def _run(path: str, text: bytes, timeout: float) -> Report:
    if not timeout > 0:
        raise ValueError(f"the timeout must be positive, not {timeout}")
    command = [_program(), "--format=notebook", f"--timeout={float(timeout)}", "--", path]
    run = subprocess.run(command, input=text, capture_output=True, check=False)
    try:
        report, html = json.loads(run.stdout)
    except ValueError:
        cause = run.stderr.decode(errors="replace").strip()
        raise RuntimeError(f"verify gave no report (exit code {run.returncode}): {cause}") from None
    return parse(json.loads(report), html, run.returncode)
