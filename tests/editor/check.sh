#!/usr/bin/env bash
# Drives `mdsl lsp` with headless Neovim, set up by the very lines that docs/editors.md gives.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
mdsl=$(realpath "${MDSL:-$here/../../target/debug/mdsl}")

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/bin" "$scratch/mes bêtes"
ln -s "$mdsl" "$scratch/bin/mdsl"
cp "$here/pets.mdsl" "$here/shelter.pets" "$scratch/mes bêtes"
sed -n '/^```lua$/,/^```$/{/^```/!p}' "$here/../../docs/editors.md" >"$scratch/init.lua"

cd "$scratch/mes bêtes"
export PATH="$scratch/bin:$PATH" MDSL_CACHE=${MDSL_CACHE:-$scratch/cache}
export XDG_{CONFIG,DATA,STATE,CACHE}_HOME="$scratch/neovim"
CHECK="$here/neovim.lua" timeout 300 nvim --headless -n -i NONE -u "$scratch/init.lua" shelter.pets \
  -c 'lua dofile(vim.env.CHECK)' </dev/null
