#!/usr/bin/env bash
# Format and lint. `make lint` runs this with its tools in place.
set -euxo pipefail

cargo fmt --check
cargo fmt --check --manifest-path .fuzz/Cargo.toml
cargo clippy --locked --all-targets -- -D warnings
cargo clippy --locked --all-targets --no-default-features -- -D warnings
cargo clippy --locked --package monocycle-core --package monocycle-page -- -D warnings
RUSTDOCFLAGS="-D warnings" cargo doc --locked --no-deps
shellcheck ci/*.sh page/*.sh coq/*.sh .ci/run
ruff format --check --no-cache benches scripts page python tests/python
ruff check --no-cache benches scripts page python tests/python
"${PYTHON:-python3}" -m mypy --strict --ignore-missing-imports --cache-dir .deps/mypy benches scripts page/assemble.py python
