#!/usr/bin/env bash
# Fuzzes one target with libFuzzer: run.sh TARGET SECONDS [libFuzzer's options]
# Its corpus, and any input that fails, are kept in target/fuzz/TARGET.
set -euo pipefail
cd "$(dirname "$0")/../.."
export FUZZ_TARGET=${1:?name a target} FUZZ_FOLDER
seconds=${2:?say for how many seconds}

kept=$PWD/target/fuzz/$FUZZ_TARGET
FUZZ_FOLDER=$(mktemp -d)
trap 'rm -rf "$FUZZ_FOLDER"' EXIT
mkdir -p "$kept/corpus"
MDSL_CACHE=$FUZZ_FOLDER/cache cargo fuzz run --fuzz-dir tools/fuzz --target-dir target/fuzz/build \
  --sanitizer none --codegen-units 16 fuzz "$kept/corpus" -- -artifact_prefix="$kept/" \
  -max_total_time="$seconds" -max_len=5000 -len_control=0 -timeout=60 \
  -rss_limit_mb=4096 "${@:3}"
