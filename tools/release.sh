#!/usr/bin/env bash
# Builds target/release/mdsl-VERSION-TARGET.tar.gz: the command, the manual, the examples and the
# licences. It then runs the command from that archive in an empty folder, and prints its path.
set -euo pipefail
cd "$(dirname "$0")/.."
checkout=$PWD
built=$(realpath -m "${CARGO_TARGET_DIR:-target}")/release

unset MDSL_SHIP_OBJECTS
cargo build --locked --release --package mdsl
version=$("$built/mdsl" --version)
name=mdsl-${version#mdsl }-$(rustc --print host-tuple)
archive=$built/$name.tar.gz

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/$name" "$scratch/trial"
strip -o "$scratch/$name/mdsl" "$built/mdsl"
git ls-files -z README.md LICENSE docs examples | xargs -0 cp --parents -t "$scratch/$name"

cargo tree --locked --package mdsl --edges normal --prefix none --format '{p}' | cut -d' ' -f1,2 | sort -u |
  while read -r crate release; do
    for file in "${CARGO_HOME:-$HOME/.cargo}"/registry/src/*/"$crate-${release#v}"/{LICEN[CS]E,COPYING}*; do
      if [ -f "$file" ]; then
        mkdir -p "$scratch/$name/licenses/$crate-${release#v}"
        cp "$file" "$scratch/$name/licenses/$crate-${release#v}"
      fi
    done
  done

tar --create --gzip --file "$archive" --directory "$scratch" --sort=name --owner=0 --group=0 \
  --numeric-owner --mtime="@$(git -C "$checkout" log -1 --format=%ct)" "$name"

cd "$scratch/trial"
tar --extract --file "$archive"
unset MDSL_HOME
export PATH=$PWD/$name:$PATH MDSL_CACHE=$PWD/cache
echo 'import std.sql;' > first.mdsl
compiled=$(mdsl check -v first.mdsl 2>&1 | grep -E '^(compiled|generated) ')
if [ "$compiled" != "compiled first.mdsl" ]; then
  printf 'The shipped objects were not all used:\n%s\n' "$compiled" >&2
  exit 1
fi
{ mdsl new hello && cd hello && mdsl test && mdsl build && build/hello "1 + 2"; } >&2
echo "$archive"
