#!/bin/sh
# Compiles the certificate in this folder afresh, and accepts it only if its proofs rest on nothing
# but the axioms of Coq's real numbers and classical logic. It needs coqc and nothing else.
set -eu

if ! command -v coqc > /dev/null; then
    echo "coqc was not found. On Debian or Ubuntu: apt-get install coq" >&2
    exit 127
fi

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'exit 1' INT TERM
cp "$(dirname "$0")"/*.v "$(dirname "$0")/_CoqProject" "$scratch"
cd "$scratch"

# A long list needs a deep stack, where the system grants one.
# shellcheck disable=SC3045
ulimit -s hard 2> /dev/null || true

reject() {
    echo "REJECTED: $1" >&2
    exit 1
}

# With these words a file can switch off a test of Coq's kernel, and hide that it did.
if grep -awE 'Checking|bypass_check|Load|Declare|Module' ./*.v | grep -av '^./Claims.v:' >&2; then
    reject "a proof uses a command that is not allowed."
fi

# coqc reports an error, but not an assumption: Check.v has it print those.
grep '\.v$' _CoqProject | grep -vx Check.v | while read -r file; do
    coqc -q -Q . Monocycle "./${file##*/}" || reject "Coq does not accept $file."
done
coqc -q -Q . Monocycle Check.v > assumptions || reject "a proof is not of its claim."

allowed='Axioms:|Closed under the global context|sig_forall_dec|sig_not_dec|functional_extensionality_dep|classic'
if ! [ -s assumptions ] || grep -v '^ ' assumptions | grep -Ev "^($allowed)( : .*)?\$" >&2; then
    reject "the proofs assume what is listed above."
fi
count=$(grep -c 'Monocycle.Proofs.proof_' Check.v || true)
echo "Coq accepts $count proof$([ "$count" = 1 ] || echo s)."
