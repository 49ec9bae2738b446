import { Flags } from "../framework/flag-types.ts";

/** Each overrides the setting of the same name in config.toml or app.toml. */
export const settingFlags = {
  "rpc.laddr": Flags.string({ description: "Where CometBFT RPC listens (default: tcp://127.0.0.1:26657)" }),
  "grpc.enable": Flags.boolean({ description: "Whether to serve gRPC (default: true)" }),
  "grpc.address": Flags.string({ description: "Where gRPC listens (default: localhost:9090)" }),
  "api.enable": Flags.boolean({ description: "Serve REST" }),
  "api.address": Flags.string({ description: "Where REST listens (default: tcp://localhost:1317)" }),
  "api.enabled-unsafe-cors": Flags.boolean({ description: "Let any web page read from REST" }),
  "api.max-open-connections": Flags.uint32({ description: "How many connections REST takes at once" }),
  "api.rpc-max-body-bytes": Flags.uint32({ description: "The largest request that REST takes" }),
  "api.rpc-read-timeout": Flags.uint32({ description: "The seconds that a REST request may take to arrive" }),
  "consensus.timeout_commit": Flags.string({ description: "The pause between blocks on the wall clock, like 1s" }),
  "minimum-gas-prices": Flags.string({ description: "The least fee to accept for a unit of gas, like 0.01stake" }),
  "query-gas-limit": Flags.uint64({ description: "The most gas that a query may use; 0 is no limit" }),
  "halt-height": Flags.uint64({ description: "Make no block at this height or above, and go on answering queries" }),
  "halt-time": Flags.uint64({ description: "Make no block at this time or later, in Unix seconds" }),
  pruning: Flags.option({ options: ["default", "nothing", "everything", "custom"] as const })({
    description: "How much history to keep (default: keep_recent in icsd.toml)",
  }),
  "pruning-keep-recent": Flags.uint64({ description: "How many heights to keep under --pruning custom" }),
};

const wordsOf = (text: string): string[] => text.split(/\s+/);

const hiddenFlags = (switches: string, settings: string): object =>
  Object.fromEntries([
    ...wordsOf(switches).map((name) => [name, Flags.boolean({ hidden: true })]),
    ...wordsOf(settings).map((name) => [name, Flags.string({ hidden: true })]),
  ]);

/** Each overrides a setting in config.toml that only CometBFT acts on. */
export const cometFlags: object = {
  ...hiddenFlags(
    "consensus.create_empty_blocks p2p.pex p2p.seed_mode rpc.unsafe",
    `consensus.create_empty_blocks_interval consensus.double_sign_check_height db_backend moniker p2p.external-address
    p2p.private_peer_ids p2p.unconditional_peer_ids priv_validator_laddr rpc.grpc_laddr rpc.pprof_laddr`,
  ),
  "p2p.laddr": Flags.string({ description: "Where CometBFT listens for peers (default: tcp://127.0.0.1:26656)" }),
  "p2p.persistent_peers": Flags.string({ description: "The other nodes, as ID@host:port,... With any, CometBFT runs" }),
  "p2p.seeds": Flags.string({ description: "Nodes to ask for peers, in the same form" }),
};

/** Flags of `gaiad start` that mean nothing here. Scripts pass them, so they are taken, and named in the log. */
export const idleStartFlags = hiddenFlags(
  "api.swagger grpc-only grpc-web.enable iavl-disable-fastnode inter-block-cache x-crisis-skip-assert-invariants",
  `abci api.rpc-write-timeout cpu-profile db_dir genesis_hash inv-check-period mempool.max-txs min-retain-blocks
  proxy_app pruning-interval shutdown-grace state-sync.snapshot-interval state-sync.snapshot-keep-recent trace-store
  unsafe-skip-upgrades`,
);
