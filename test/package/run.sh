#!/usr/bin/env bash
# Usage: run.sh [global] [git] [tarball]
# Installs the package as users do, and tries the command and the typed import. By default it does all three:
#   global   installs this clone for the whole machine. If the clone is fresh, that builds it.
#   git      installs what is committed into an empty project. npm builds it, packs it and installs the tarball.
#   tarball  installs what `npm pack` makes of this clone into an empty project.
# The last two also trace a function, so they need Python.
set -euo pipefail

root=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

install() { npm install --prefer-offline --no-audit --no-fund --loglevel=error "$@"; }

try_command() {
  "$@" init
  "$@" check burgers.yaml --cross-check --format html --out reports
  "$@" check "$root/test/fixtures/command/needs-z3.yaml" --format json >z3.json
  grep -q '"by": "z3"' z3.json
  "$@" playground
  grep -q 'content="skewcheck playground"' playground.html
}

try_tracing() {
  echo 'def square(x): return x * x' >square.py
  echo '{variables: [u], code: {"f(x)": {file: square.py, call: square(x)}}, claims: {c: {holds: f(u) = u^2}}}' >code.yaml
  "$@" check code.yaml --run-code
}

try_import() {
  cp "$root/test/package/consumer.ts" .
  "$root/node_modules/.bin/tsc" --strict --module nodenext --target es2022 --lib es2022 consumer.ts
  node consumer.js
}

enter() {
  echo "--- $1"
  cd "$(mktemp -d "$scratch/project.XXXXXX")"
}

into_project() {
  enter "npm install $1"
  echo '{ "private": true, "type": "module" }' >package.json
  install "$1"
  try_command npx --no-install skewcheck
  try_tracing npx --no-install skewcheck
  try_import
}

from_git() { into_project "git+file://$root"; }

from_tarball() { into_project "$scratch/$(cd "$root" && npm pack --silent --pack-destination "$scratch" | tail -n 1)"; }

from_global() {
  enter "npm install --global $root"
  install --global --prefix "$PWD/prefix" "$root"
  try_command "$PWD/prefix/bin/skewcheck"
}

if (($# == 0)); then set -- global git tarball; fi
for way in "$@"; do "from_$way"; done
echo "The package installs and works."
