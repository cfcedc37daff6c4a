#!/usr/bin/env bash
# Desugars each sample, compiles the result with javac, and compares what it prints with NAME.txt.
# MDSL names the command, if that is not `mdsl`.
set -euo pipefail
project=$(dirname "$0")
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT

"${MDSL:-mdsl}" build "$project/main.mdsl" -o "$scratch/desugar"
for sample in "$project"/samples/*java; do
  class=$(basename "${sample%.*}")
  "$scratch/desugar" "$sample" >"$scratch/$class.java"
  javac -encoding UTF-8 -nowarn -d "$scratch" "$scratch/$class.java"
  java -cp "$scratch" "$class" | diff -u "${sample%.*}.txt" -
  echo "$class compiles, and prints what it should"
done
