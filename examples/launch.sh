#!/usr/bin/env bash
# Takes a chain from nothing to launched, with a key of its own for each validator. A second run sends nothing.
#
# Usage: launch.sh [FOLDER]. The folder keeps the files, and icsd's home in `home`. A new one gets a devnet. To run
# against a node, set `node` in that home's client.toml, and name keys of its keyring in OWNER and VALIDATORS.
folder=${1:+$(mkdir -p "$1" && cd "$1" && pwd)}
source "$(dirname "$0")/shell.sh"
cd "${folder:-.}"
export ICSD_HOME=$PWD/home
owner=${OWNER:-operator} validators=${VALIDATORS:-alice bob}

[ -d home ] || icsd devnet init --quiet

say "Register the chain. It gets its spawn time once its validators are ready."
cat >consumer.yaml <<YAML
chain_id: pion-1
metadata: { name: Pion, description: An example consumer, metadata: "{}" }
YAML
icsd consumer plan consumer.yaml --from "$owner"
id=$(quietly consumer apply consumer.yaml --from "$owner" -y -o json --quiet | node -p 'JSON.parse(fs.readFileSync(0)).consumer_id')

for validator in $validators; do
  say "$validator opts in, with the key of a new node"
  [ -d "$validator-node" ] || quietly init "$validator" --home "$validator-node" >/dev/null 2>&1
  cat >"$validator.yaml" <<YAML
consumers:
  - consumer_id: $id
    chain_id: pion-1
    key: $validator-node/config/priv_validator_key.json
YAML
  icsd validator apply "$validator.yaml" --from "$validator" -y
done

say "Set the spawn time, and wait for it"
[ -e launch.json ] || icsd consumer new launch.json --consumer-chain-id pion-1 --name Pion \
  --description "An example consumer" --spawn-time "${SPAWN_IN:-1d}" -y --quiet
icsd consumer apply launch.json --from "$owner" -y
icsd consumer wait "$id" --for launched
for validator in $validators; do
  icsd validator wait --consumer "$id" --key "$validator-node/config/priv_validator_key.json"
done
icsd consumer status "$id"
