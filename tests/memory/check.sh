#!/usr/bin/env bash
# Builds programs, and has Valgrind check that they neither leak nor touch memory that is not
# theirs. The arguments are test cases or examples; without any, it takes a handful.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
mdsl=$(realpath "${MDSL:-$root/target/debug/mdsl}")
valgrind --version

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
# The pools would hide from Valgrind where each value begins and ends.
export MDSL_MALLOC=system MDSL_CACHE=${MDSL_CACHE:-$scratch/cache}

check() (
  cd "$(dirname "$1")"
  local file=${1##*/} input=/dev/null arguments=() leaks=full
  local stem=${file%.*}
  # A case that is a folder has its other files beside it.
  [ -f "$stem.out" ] || stem=$PWD
  [ -f "$stem.in" ] && input=$stem.in
  [ -f "$stem.args" ] && mapfile -t arguments <"$stem.args"
  # A program that ends in an error or an `exit` leaves its values to the system.
  grep --quiet --no-messages '^--- status' "$stem.out" && leaks=no
  "$mdsl" build "$file" --output "$scratch/program" >"$scratch/output" || return 1
  rm -f "$scratch/log"
  valgrind --log-file="$scratch/log" --max-stackframe=1000000 --leak-check=$leaks \
    --show-leak-kinds=definite --errors-for-leak-kinds=definite \
    "$scratch/program" "${arguments[@]}" <"$input" &>"$scratch/output" || true
  grep --quiet 'ERROR SUMMARY: 0 errors' "$scratch/log" || { cat "$scratch/log"; return 1; }
)

[ $# -gt 0 ] || set -- "$root"/tests/cases/{grammars/{mutations,foreign},script/{optimised,cycles},csv/reading}.mdsl
status=0
for program in "$@"; do
  if check "$program"; then echo "ok      $program"; else echo "FAILED  $program"; status=1; fi
done
exit $status
