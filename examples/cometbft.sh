#!/usr/bin/env bash
# Runs one provider chain on four nodes, on loopback until Ctrl-C. It needs `cometbft` 0.38 on the path, or in $COMETBFT.
# Node N listens for peers on BASE_PORT + 10 N (default: 26656), and serves RPC on the next port.
cometbft=$(command -v "${COMETBFT:-cometbft}") && cometbft=$(realpath "$cometbft")
source "$(dirname "$0")/shell.sh"
export ICSD_COMETBFT=$cometbft
trap 'kill $(jobs -p) 2>/dev/null || true; wait; rm -rf "$scratch"' EXIT
trap 'exit 0' INT TERM

validators=(alice bob carol dave) peers=
address() { echo "127.0.0.1:$((${BASE_PORT:-26656} + 10 * $1 + $2))"; }

# A devnet lends its genesis and its keys. Each node has a home of its own, and dials those before it.
quietly devnet init --quiet >/dev/null
cp home/config/priv_validator_key.json home/config/validators/alice.json
for n in "${!validators[@]}"; do
  name=${validators[n]}
  quietly init "$name" --home "$name" 2>/dev/null
  cp home/config/genesis.json "$name/config"
  cp "home/config/validators/$name.json" "$name/config/priv_validator_key.json"
  sed -i.default 's/^allow_duplicate_ip = .*/allow_duplicate_ip = true/; s/^addr_book_strict = .*/addr_book_strict = false/' \
    "$name/config/config.toml"
  node "$program" start --home "$name" --p2p.laddr "tcp://$(address "$n" 0)" --p2p.persistent_peers "$peers" \
    --rpc.laddr "tcp://$(address "$n" 1)" --grpc.enable=false --consensus.timeout_commit 1s 2>"$name.log" &
  peers+=${peers:+,}$(quietly comet show-node-id --home "$name")@$(address "$n" 0)
done

for name in "${validators[@]}"; do
  until grep -q 'finalizing commit of block' "$name.log"; do
    if grep -h -A2 '^Error' ./*.log >&2; then exit 1; fi
    sleep 1
  done
done
cat <<TEXT
The nodes' homes and logs are in $scratch
In another terminal:
  export ICSD_HOME=$ICSD_HOME ICSD_NODE=tcp://$(address 0 1)
  icsd query staking validators
Ctrl-C stops the nodes and deletes them.
TEXT
wait
