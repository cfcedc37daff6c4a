#!/usr/bin/env bash
# Fuzzes one target with libFuzzer: run.sh TARGET SECONDS [libFuzzer's options]
# Its corpus, and any input that fails, are kept in target/fuzz/TARGET.
set -euo pipefail
cd "$(dirname "$0")/../.."
export FUZZ_TARGET=${1:?name a target} FUZZ_FOLDER
seconds=${2:?say for how many seconds}

# Naming the target keeps these flags from build scripts.
host=$(rustc --print host-tuple)
flags=-Cpasses=sancov-module
for option in level=4 inline-8bit-counters pc-table trace-compares; do
  flags+=" -Cllvm-args=-sanitizer-coverage-$option"
done
RUSTFLAGS=$flags cargo build --locked --release --example fuzz \
  --manifest-path tools/fuzz/Cargo.toml --target "$host" --target-dir target/fuzz/build

kept=$PWD/target/fuzz/$FUZZ_TARGET
FUZZ_FOLDER=$(mktemp -d)
trap 'rm -rf "$FUZZ_FOLDER"' EXIT
mkdir -p "$kept/corpus"
MDSL_CACHE=$FUZZ_FOLDER/cache "target/fuzz/build/$host/release/examples/fuzz" "$kept/corpus" \
  -artifact_prefix="$kept/" -max_total_time="$seconds" -max_len=5000 -len_control=0 -timeout=60 \
  -rss_limit_mb=4096 "${@:3}"
