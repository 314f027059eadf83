# Needs Rust, a C++ toolchain to link with, and Python 3 with pip. Everything else is fetched
# into .deps.

PREFIX ?= $(or $(CARGO_HOME),$(HOME)/.cargo)
PYTHON ?= python3
ARGS ?= cases

Z3 := .deps/z3
VERIFY := $(or $(CARGO_TARGET_DIR),target)/release/verify
TOOLS = PYTHONPATH="$(CURDIR)/.deps/$(1)" PATH="$(CURDIR)/.deps/$(1)/bin:$$PATH"

# Link the fetched libz3, not the system's: docs/trust.md says why.
export Z3_NO_PKG_CONFIG := 1
export Z3_LIBRARY_PATH_OVERRIDE := $(CURDIR)/$(Z3)
export Z3_SYS_Z3_VERSION := $(shell sed -n 's/^z3-solver==\([0-9]*\.[0-9]*\.[0-9]*\).*/\1/p' ci/requirements/z3.txt)
export PYTHON

.PHONY: run build test lint bench install uninstall clean

run: build
	$(VERIFY) $(ARGS)

build: $(Z3)/.done
	cargo build --release --locked

test: $(Z3)/.done .deps/test/.done
	$(call TOOLS,test) cargo test --locked

lint: $(Z3)/.done .deps/lint/.done
	$(call TOOLS,lint) ci/lint.sh

bench: build .deps/bench/.done
	$(call TOOLS,bench) $(PYTHON) benches/run.py $(VERIFY) $(ROWS)

install: build
	install -d "$(DESTDIR)$(PREFIX)/bin" "$(DESTDIR)$(PREFIX)/lib/monocycle"
	install -m 755 $(VERIFY) "$(DESTDIR)$(PREFIX)/bin/verify"
	find $(Z3) -type f -name 'libz3*' -exec install -m 644 {} "$(DESTDIR)$(PREFIX)/lib/monocycle" \;
	$(VERIFY) man --out "$(DESTDIR)$(PREFIX)/share/man/man1"

uninstall:
	rm -rf "$(DESTDIR)$(PREFIX)/lib/monocycle"
	rm -f "$(DESTDIR)$(PREFIX)/bin/verify" "$(DESTDIR)$(PREFIX)/share/man/man1/verify.1"
	for page in show format export search completions man; do rm -f "$(DESTDIR)$(PREFIX)/share/man/man1/verify-$$page.1"; done

clean:
	cargo clean
	rm -rf .deps

$(Z3)/.done: ci/requirements/z3.txt ci/fetch-z3.sh
	ci/fetch-z3.sh $(Z3)
	touch $@

.deps/%/.done: ci/requirements/%.txt
	rm -rf $(@D)
	$(PYTHON) -m pip install --quiet --only-binary :all: --target $(@D) --requirement $<
	touch $@
