#!/usr/bin/env bash
# Opens the standard library's reference in Chromium, and checks how it is laid out.
# MDSL names the command to use.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
mdsl=$(realpath "${MDSL:-$here/../../target/debug/mdsl}")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp "$here/check.html" "$scratch"
cd "$scratch"
export MDSL_CACHE=${MDSL_CACHE:-$scratch/cache}
"$mdsl" doc std

flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
  --disable-component-update --disable-sync --allow-file-access-from-files --user-data-dir=profile)
# Chromium has no sandbox for root.
[ "$(id -u)" != 0 ] || flags+=(--no-sandbox)
timeout 300 chromium "${flags[@]}" --dump-dom "file://$PWD/check.html" >dom.html 2>log || cat log >&2
sed -n '/<output>/,/<\/output>/{s/<[^>]*>//g;p}' dom.html
grep -q '<output>ok: ' dom.html
