"""The build backend: maturin's, with the pinned libz3 to link against and to put in the wheel."""

import os
import re
import shutil
import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import maturin

Z3 = Path(".deps/z3")
DATA = Path(".deps/wheel.data")


def build_wheel(
    wheel_directory: str,
    config_settings: Mapping[str, Any] | None = None,
    metadata_directory: str | None = None,
) -> str:
    subprocess.run(["make", "z3", f"PYTHON={sys.executable}"], check=True)
    shutil.rmtree(DATA, ignore_errors=True)
    libraries = DATA / "data/lib/monocycle"
    libraries.mkdir(parents=True)
    for path in [*Z3.glob("libz3*"), Path("python/LICENSE-z3")]:
        if not path.is_symlink():
            shutil.copy(path, libraries)
    [version] = re.findall(
        r"z3-solver==(\d+\.\d+\.\d+)", Path("ci/requirements/z3.txt").read_text()
    )
    os.environ.update(
        Z3_NO_PKG_CONFIG="1",
        Z3_LIBRARY_PATH_OVERRIDE=str(Z3.resolve()),
        Z3_SYS_Z3_VERSION=version,
    )
    return str(
        maturin.build_wheel(wheel_directory, config_settings, metadata_directory)
    )
