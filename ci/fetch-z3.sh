#!/usr/bin/env bash
# Puts the pinned libz3 into the given folder. pip checks the hash.
set -euo pipefail

folder=$1
python=${PYTHON:-python3}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

"$python" -m pip download --quiet --no-deps --only-binary :all: --require-hashes \
    --requirement "$(dirname "$0")/requirements/z3.txt" --dest "$scratch"
"$python" -m zipfile --extract "$scratch"/*.whl "$scratch/wheel"

rm -rf "$folder"
mkdir -p "$folder"
if [ "$(uname)" = Darwin ]; then
    cp "$scratch/wheel/z3/lib/libz3.dylib" "$folder"
    install_name_tool -id @rpath/libz3.dylib "$folder/libz3.dylib"
    codesign --force --sign - "$folder/libz3.dylib"
else
    cp "$scratch"/wheel/z3/lib/libz3.so.* "$folder"
    (cd "$folder" && ln -s libz3.so.* libz3.so)
fi
