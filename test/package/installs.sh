#!/usr/bin/env bash
# Installs the last commit as users do, from a packed file and from a git URL, and uses each install.
# Name `packed` or `git` to try only that one. The packed file holds the last build.
# NODES lists the Nodes that run the README's lines from the packed file, as full paths with colons between.
set -euo pipefail

project=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
trap 'chmod -R u+w "$scratch" && rm -rf "$scratch"' EXIT

# Any of these would hide a need for it.
mkdir "$scratch/absent"
for tool in cc c++ gcc g++ clang make go python python3; do
  printf '#!/bin/sh\necho %s >>"%s"\nexit 127\n' "$tool" "$scratch/wanted" >"$scratch/absent/$tool"
  chmod +x "$scratch/absent/$tool"
done
export PATH=$scratch/absent:$PATH XDG_CACHE_HOME=$scratch/cache

fail() {
  echo "$*" >&2
  exit 1
}

listing() { find node_modules -type f -exec cksum {} + | sort; }

onboard() {
  bash node_modules/icsd/examples/onboard.sh >onboard.log 2>&1 || fail "$(cat onboard.log)"
  grep -q CONSUMER_PHASE_LAUNCHED onboard.log || fail "the example launched no consumer"
}

# All the Nodes share one cache folder, and the second round runs from what the first left there.
follow_readme() {
  local lines nodes node round folder
  lines=$(sed -n '/^icsd devnet init/,/^```/p' "$project/README.md" | grep '^icsd ')
  IFS=: read -ra nodes <<<"${NODES:-$(command -v node)}"
  for node in "${nodes[@]}"; do
    echo "The README's lines on Node $("$node" --version)"
    for round in first second; do
      folder=$(mktemp -d "$scratch/readme-XXXX")
      ln -s "$node" "$folder/node"
      PATH=$folder:$PWD/node_modules/.bin:$PATH ICSD_HOME=$folder/home bash -ec "cd \"\$0\"; $lines" "$folder" \
        >readme.log 2>&1 </dev/null || fail "in the $round round: $(cat readme.log)"
      grep -q CONSUMER_PHASE_LAUNCHED readme.log || fail "the README's lines launched no consumer"
    done
  done
}

use_library() {
  cp "$project/test/package/user.ts" user.mts
  # With no types for Node, and with the package's own declarations checked too.
  node "$project/node_modules/typescript/bin/tsc" --strict --target es2022 --module nodenext --types '' user.mts
  node user.mjs
  npx --no icsd devnet check --home library-home
}

# These load packages that the bundle leaves out.
use_other_commands() {
  npx --no -- icsd tx provider opt-in --help >/dev/null
  npx --no icsd keys add erin --home library-home >/dev/null 2>&1
}

try_install() {
  echo "Installing $2"
  mkdir "$scratch/$1" && cd "$scratch/$1"
  echo '{}' >package.json
  npm install --no-audit --no-fund --prefer-offline --loglevel error "$2"

  # Modes do not bind root, so the files are compared as well.
  chmod -R a-w node_modules
  listing >before
  onboard
  use_library
  use_other_commands
  listing | diff before - || fail "running icsd changed its install"
  chmod -R u+w node_modules
}

try_packed() {
  cd "$project"
  mkdir "$scratch/pack"
  npm pack --silent --ignore-scripts --pack-destination "$scratch/pack" >/dev/null
  try_install packed "$scratch"/pack/icsd-*.tgz
  ! find node_modules/icsd/dist -type f ! -name '*.js' ! -name '*.cjs' ! -name '*.d.ts' | grep . || fail "the build ships more than source"
  follow_readme

  echo "Without secp256k1's addon"
  rm -rf node_modules/secp256k1/{prebuilds,build} library-home
  onboard
  node user.mjs
}

try_git() { try_install git "git+file://$project"; }

for form in ${1:-packed git}; do "try_$form"; done
[ ! -e "$scratch/wanted" ] || echo "Asked for, and done without: $(sort -u "$scratch/wanted" | xargs)"
echo "Every install works"
