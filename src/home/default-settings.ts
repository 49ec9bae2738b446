// The files that `init` writes. They hold gaiad's keys, one to a line, because scripts edit them with sed.
import type { DaemonName } from "./daemon.ts";

export const clientToml = (chainId: string) => `# Defaults for the flags of the same names.

chain-id = ${JSON.stringify(chainId)}
# os, file, test or memory
keyring-backend = "os"
# The key of a transaction that has no --from.
keyring-default-keyname = ""
# text or json
output = "text"
# A node's CometBFT RPC URL. When empty, commands use this home's own chain.
node = ""
# sync or async
broadcast-mode = "sync"
# What the chain's addresses start with. When empty, cosmos.
bech32_prefix = ""
`;

export const DAEMON_SETTING = `# The daemon to stand in for: interchain-security-pd or gaiad. When empty, the one whose chain this is.
as = ""
`;

export const icsdToml = `# This file marks a home whose chain icsd keeps.

${DAEMON_SETTING}# A fixed step between blocks, such as "5s". When empty, blocks follow the wall clock.
block_time = ""
# How many heights before the latest keep their state, block and transactions.
keep_recent = 10000
# Whether --impersonate may act as any account without its key. Under a separate CometBFT it never may.
impersonation = false
# Whether a validator counts as down while its private key is not in this home, as on a devnet's consumers.
keyless_is_down = false
# The daemon of a Go chain, to run as the app in place of icsd's own.
binary = ""
# What runs the chain: embedded or cometbft. When empty, CometBFT for a node that is one of several.
engine = ""
`;

export const configToml = (
  moniker: string,
) => `# CometBFT's settings. Those that mean nothing to icsd's own engine are kept for scripts and for CometBFT itself.

proxy_app = "tcp://127.0.0.1:26658"
moniker = ${JSON.stringify(moniker)}
db_backend = "goleveldb"
log_level = "info"
log_format = "plain"
priv_validator_laddr = ""
abci = "socket"

[rpc]
laddr = "tcp://127.0.0.1:26657"
cors_allowed_origins = []
unsafe = false
max_open_connections = 900
max_subscription_clients = 100
max_subscriptions_per_client = 5
timeout_broadcast_tx_commit = "10s"
max_request_batch_size = 10
max_body_bytes = 1000000
max_header_bytes = 1048576
pprof_laddr = ""

[p2p]
laddr = "tcp://127.0.0.1:26656"
external_address = ""
seeds = ""
persistent_peers = ""
addr_book_strict = true
max_num_inbound_peers = 40
max_num_outbound_peers = 10
unconditional_peer_ids = ""
pex = true
seed_mode = false
private_peer_ids = ""
allow_duplicate_ip = false

[mempool]
recheck = true
size = 5000
max_txs_bytes = 1073741824
cache_size = 10000
max_tx_bytes = 1048576

[statesync]
enable = false
rpc_servers = ""
trust_height = 0
trust_hash = ""
trust_period = "168h0m0s"

[consensus]
timeout_propose = "3s"
timeout_propose_delta = "500ms"
timeout_prevote = "1s"
timeout_prevote_delta = "500ms"
timeout_precommit = "1s"
timeout_precommit_delta = "500ms"
# The time between blocks under \`icsd start\`.
timeout_commit = "5s"
double_sign_check_height = 0
skip_timeout_commit = false
create_empty_blocks = true
create_empty_blocks_interval = "0s"
peer_gossip_sleep_duration = "100ms"

[storage]
discard_abci_responses = false

[tx_index]
indexer = "kv"

[instrumentation]
prometheus = false
prometheus_listen_addr = "127.0.0.1:26660"
`;

const WASM_SETTINGS = `
[wasm]
query_gas_limit = 3000000
memory_cache_size = 100
`;

export const appToml = (daemon: DaemonName) => `# The application's settings.

# The least fee for a unit of gas that this node takes.
minimum-gas-prices = "${daemon === "gaiad" ? "" : "0stake"}"
query-gas-limit = "0"
# default, nothing, everything or custom
pruning = "default"
pruning-keep-recent = "0"
pruning-interval = "0"
halt-height = 0
halt-time = 0
min-retain-blocks = 0
inter-block-cache = true
index-events = []
iavl-cache-size = 781250
iavl-disable-fastnode = false
app-db-backend = ""

[telemetry]
service-name = ""
enabled = false
prometheus-retention-time = 0

[api]
enable = false
swagger = false
address = "tcp://localhost:1317"
max-open-connections = 1000
rpc-read-timeout = 10
rpc-write-timeout = 0
rpc-max-body-bytes = 1000000
enabled-unsafe-cors = false

[grpc]
enable = true
address = "localhost:9090"
max-recv-msg-size = "10485760"
max-send-msg-size = "2147483647"

[grpc-web]
enable = true

[state-sync]
snapshot-interval = ${daemon === "gaiad" ? 1000 : 0}
snapshot-keep-recent = ${daemon === "gaiad" ? 10 : 2}

[mempool]
max-txs = -1
${daemon === "gaiad" ? WASM_SETTINGS : ""}`;
