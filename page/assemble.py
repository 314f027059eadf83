"""Writes the web page as one file: assemble.py MODULE.wasm INDEX.html."""

import base64
import gzip
import hashlib
import json
import re
import sys
from pathlib import Path

HERE = Path(__file__).parent
CASES = HERE.parent / "cases"


def text(path: Path) -> str:
    return path.read_text(encoding="utf-8")


def encoded(content: bytes) -> str:
    return base64.b64encode(content).decode()


def example(path: Path) -> dict[str, object]:
    tables = [
        table for table in sorted(path.parent.glob("*.csv")) if table.name in text(path)
    ]
    return {
        "text": text(path),
        "tables": {own.name: encoded(own.read_bytes()) for own in tables},
    }


def page(module: bytes) -> str:
    data = {
        "checker": encoded(gzip.compress(module, mtime=0)),
        "worker": text(HERE / "worker.js"),
        "welcome": text(HERE / "welcome.yaml"),
        "examples": {
            path.relative_to(CASES).as_posix(): example(path)
            for path in sorted(CASES.rglob("*.yaml"))
        },
    }
    script = text(HERE / "main.js")
    parts = {
        "data": json.dumps(data).replace("<", "\\u003c"),
        "hash": "sha256-" + encoded(hashlib.sha256(script.encode()).digest()),
        "script": script,
        "style": text(HERE / "style.css"),
    }
    return re.sub(
        r"\{\{(\w+)\}\}", lambda place: parts[place[1]], text(HERE / "index.html")
    )


if __name__ == "__main__":
    source, target = map(Path, sys.argv[1:])
    target.parent.mkdir(parents=True, exist_ok=True)
    draft = target.with_suffix(".draft")
    draft.write_bytes(page(source.read_bytes()).encode())
    draft.replace(target)
