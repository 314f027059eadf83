#!/usr/bin/env bash
# Runs a cargo command for WebAssembly, with a standard library that can unwind: see docs/page.md.
set -euo pipefail
cd "$(dirname "$0")/.."

debian=$PWD/.deps/rust-web
flags=(-Cpanic=unwind -Ctarget-feature=+exception-handling -Cllvm-args=-wasm-use-legacy-eh)
flags+=(-Clink-arg=-zstack-size=16777216 "--remap-path-prefix=$HOME=home" "--remap-path-prefix=$PWD=.")

has_source() { [ -d "$(rustc --print sysroot)/lib/rustlib/src/rust/library" ]; }

# Unpacks Debian's toolchain, and whatever it needs that is not installed. This installs nothing.
unpack() {
    local scratch packages
    scratch=$(mktemp -d)
    packages=$(apt-get install --simulate --reinstall --no-install-recommends \
        rustc-web cargo-web rust-web-src libstd-rust-web-dev lld-22 | awk '/^Inst/ { print $2 }')
    (cd "$scratch" && xargs apt-get download --quiet=2 <<< "$packages")
    for package in "$scratch"/*.deb; do dpkg --extract "$package" "$debian"; done
    rm -rf "$scratch"
    touch "$debian/.done"
}

if ! has_source && [ ! -e "$debian/.done" ] && ! timeout 60 rustup component add rust-src; then
    echo "rustup has no rust-src here; unpacking Debian's toolchain into .deps" >&2
    unpack
fi
if ! has_source; then
    export PATH=$debian/usr/bin:$PATH
    LD_LIBRARY_PATH=$debian/usr/lib/$(uname -m)-linux-gnu:$debian/usr/lib
    export LD_LIBRARY_PATH
    flags+=(-Clinker=wasm-ld-22 -Clinker-flavor=wasm-ld)
fi

CARGO_ENCODED_RUSTFLAGS=$(IFS=$'\x1f' && echo "${flags[*]}") RUSTC_BOOTSTRAP=1 \
    cargo "$@" --target wasm32-unknown-unknown -Zbuild-std=std,panic_unwind
