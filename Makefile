# Needs Rust, a C++ toolchain to link with, and Python 3 with pip. Everything else is fetched
# into .deps.

PREFIX ?= $(or $(CARGO_HOME),$(HOME)/.cargo)
PYTHON ?= python3
ARGS ?= --brief cases

Z3 := .deps/z3
TARGET := $(or $(CARGO_TARGET_DIR),target)
VERIFY := $(TARGET)/release/verify
TOOLS = PYTHONPATH="$(CURDIR)/.deps/$(1)" PATH="$(CURDIR)/.deps/$(1)/bin:$$PATH"

# Link the fetched libz3, not the system's: docs/trust.md says why.
export Z3_NO_PKG_CONFIG := 1
export Z3_LIBRARY_PATH_OVERRIDE := $(CURDIR)/$(Z3)
export Z3_SYS_Z3_VERSION := $(shell sed -n 's/^z3-solver==\([0-9]*\.[0-9]*\.[0-9]*\).*/\1/p' ci/requirements/z3.txt)
export PYTHON

.PHONY: run build z3 test proofs lint page page-test wheel wheel-test bench mutants install uninstall clean

run: build
	"$(VERIFY)" $(ARGS)

build: z3
	cargo build --release --locked

# verify-z3 looks for libz3 in ../lib/monocycle, here as where it is installed.
z3: $(Z3)/.done
	@mkdir -p "$(TARGET)/lib" && ln -sfn "$(CURDIR)/$(Z3)" "$(TARGET)/lib/monocycle"

test: z3 .deps/test/.done
	$(call TOOLS,test) cargo test --locked

proofs: z3
	@command -v coqc > /dev/null || { echo "make proofs needs Coq: apt-get install coq" >&2; exit 1; }
	cargo test --locked --test certify -- --ignored

lint: z3 .deps/lint/.done
	$(call TOOLS,lint) ci/lint.sh

page:
	page/cargo-wasm.sh build --locked --package monocycle-page --profile web
	"$(PYTHON)" page/assemble.py "$(TARGET)/wasm32-unknown-unknown/web/monocycle_page.wasm" "$(TARGET)/page/index.html"

page-test: page z3 .deps/browser/.done
	cd page && npm install --silent --no-package-lock && npx --no eslint .
	cargo build --locked
	$(call TOOLS,browser) TARGET="$(TARGET)" "$(PYTHON)" -m pytest --quiet tests/python/test_page.py

wheel:
	rm -f "$(TARGET)"/wheels/monocycle-*.whl
	"$(PYTHON)" -m pip wheel --no-deps --wheel-dir "$(TARGET)/wheels" .

wheel-test: wheel
	rm -rf .deps/venv && "$(PYTHON)" -m venv .deps/venv
	.deps/venv/bin/pip install --quiet --requirement ci/requirements/wheel.txt "$(TARGET)"/wheels/monocycle-*.whl
	.deps/venv/bin/pytest --quiet tests/python/test_wheel.py

bench: build .deps/bench/.done
	$(call TOOLS,bench) "$(PYTHON)" benches/run.py "$(VERIFY)" $(ROWS)

mutants: z3 .deps/test/.done
	cargo install --locked --root .deps/mutants cargo-mutants@27.1.0
	$(call TOOLS,test) .deps/mutants/bin/cargo-mutants mutants --in-place $(MUTANTS)

install: build
	install -d "$(DESTDIR)$(PREFIX)/bin" "$(DESTDIR)$(PREFIX)/lib/monocycle"
	install -m 755 "$(VERIFY)" "$(VERIFY)-z3" "$(DESTDIR)$(PREFIX)/bin"
	find $(Z3) -type f -name 'libz3*' -exec install -m 644 {} "$(DESTDIR)$(PREFIX)/lib/monocycle" \;
	"$(VERIFY)" man --out "$(DESTDIR)$(PREFIX)/share/man/man1"

uninstall:
	rm -rf "$(DESTDIR)$(PREFIX)/lib/monocycle"
	rm -f "$(DESTDIR)$(PREFIX)/bin/verify" "$(DESTDIR)$(PREFIX)/bin/verify-z3"
	for page in "" -show -format -export -certify -search -completions -man; do rm -f "$(DESTDIR)$(PREFIX)/share/man/man1/verify$$page.1"; done

clean:
	cargo clean
	rm -rf .deps

$(Z3)/.done: ci/requirements/z3.txt ci/fetch-z3.sh
	ci/fetch-z3.sh $(Z3)
	touch $@

.deps/%/.done: ci/requirements/%.txt
	rm -rf $(@D)
	"$(PYTHON)" -m pip install --quiet --only-binary :all: --target $(@D) --requirement $<
	touch $@
