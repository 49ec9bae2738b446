#!/usr/bin/env bash
# Runs one provider chain on four CometBFT nodes, each with an icsd as its app, on loopback until Ctrl-C.
#   COMETBFT       the binary, v0.38.17 (default: cometbft)
#   BASE_PORT      node N has the ports BASE_PORT + 10 N, +1 and +2: peers, RPC and ABCI (default: 26656)
#   RESTART_DELAY  how many seconds a node that has stopped stays down (default: 3)
cometbft=$(command -v "${COMETBFT:-cometbft}") || {
  echo "CometBFT is missing: go install github.com/cometbft/cometbft/cmd/cometbft@v0.38.17" >&2
  exit 1
}
[[ $cometbft == /* ]] || cometbft=$PWD/$cometbft
source "$(dirname "$0")/shell.sh"
trap 'kill $(jobs -p) 2>/dev/null || true; wait; rm -rf "$scratch"' EXIT
trap 'exit 0' INT TERM

validators=(alice bob carol dave)
port() { echo $((${BASE_PORT:-26656} + 10 * $1 + $2)); }
peer_address() { echo "127.0.0.1:$(port "$1" 0)"; }
rpc_url() { echo "tcp://127.0.0.1:$(port "$1" 1)"; }
abci_url() { echo "tcp://127.0.0.1:$(port "$1" 2)"; }

# CometBFT reads the older form of a genesis. The app's part of it is the same.
comet_genesis() {
  node -e '
    const { genesis_time, chain_id, initial_height, consensus, app_state } = JSON.parse(fs.readFileSync(0));
    const head = { genesis_time, chain_id, initial_height: String(initial_height) };
    console.log(JSON.stringify({ ...head, consensus_params: consensus.params, app_state }));
  ' <home/config/genesis.json
}

make_node() {
  local comet=node$1/comet key=home/config/validators/${validators[$1]}.json
  [ -f "$key" ] || key=home/config/priv_validator_key.json
  mkdir -p "node$1/app"
  cp -R home/config "node$1/app"
  "$cometbft" init --home "$comet" >/dev/null
  cp "$key" "$comet/config/priv_validator_key.json"
  comet_genesis >"$comet/config/genesis.json"
  sed -i.default \
    -e 's/^allow_duplicate_ip = .*/allow_duplicate_ip = true/' \
    -e 's/^addr_book_strict = .*/addr_book_strict = false/' \
    -e 's/^timeout_commit = .*/timeout_commit = "500ms"/' \
    "$comet/config/config.toml"
}

# Runs a node's two processes, and starts both again whenever one ends.
keep_running() {
  local app comet
  trap 'kill $(jobs -p) 2>/dev/null || true; wait; exit 0' INT TERM
  while true; do
    node "$program" start --home "node$1/app" --with-comet=false --address "$(abci_url "$1")" >>"node$1/app.log" 2>&1 &
    app=$!
    "$cometbft" start --home "node$1/comet" --proxy_app "$(abci_url "$1")" --rpc.laddr "$(rpc_url "$1")" \
      --p2p.laddr "tcp://$(peer_address "$1")" --p2p.persistent_peers "$peers" --p2p.pex=false >>"node$1/comet.log" 2>&1 &
    comet=$!
    echo "$app" >"node$1/app.pid"
    echo "$comet" >"node$1/comet.pid"
    while kill -0 "$app" 2>/dev/null && kill -0 "$comet" 2>/dev/null; do sleep 0.2; done
    kill "$app" "$comet" 2>/dev/null || true
    wait
    sleep "${RESTART_DELAY:-3}"
  done
}

quietly devnet init --quiet --set app_state.provider.params.blocks_per_epoch=5 >/dev/null
peers=
for n in "${!validators[@]}"; do
  make_node "$n"
  peers+=${peers:+,}$("$cometbft" show-node-id --home "node$n/comet")@$(peer_address "$n")
done
for n in "${!validators[@]}"; do keep_running "$n" & done

for n in "${!validators[@]}"; do
  for ((tries = 0; ; tries++)); do
    quietly query provider params --node "$(rpc_url "$n")" >/dev/null 2>&1 && break
    ((tries < 60)) || { tail "node$n"/*.log >&2 && exit 1; }
    sleep 1
  done
  echo "node$n (${validators[n]}) answers at $(rpc_url "$n")"
done
cat <<TEXT

The nodes' homes and logs are in $scratch
In another terminal:
  export ICSD_HOME=$ICSD_HOME ICSD_NODE=$(rpc_url 0)
  icsd query staking validators
  kill -9 \$(cat $scratch/node3/app.pid)
Ctrl-C stops the nodes and deletes them.
TEXT
wait
