import { Flags } from "./flag-types.ts";

const switches = `api.enable api.enabled-unsafe-cors api.swagger consensus.create_empty_blocks grpc-only grpc-web.enable
  grpc.enable iavl-disable-fastnode inter-block-cache p2p.pex p2p.seed_mode rpc.unsafe x-crisis-skip-assert-invariants`;

const settings = `abci api.address api.max-open-connections api.rpc-max-body-bytes api.rpc-read-timeout
  api.rpc-write-timeout consensus.create_empty_blocks_interval consensus.double_sign_check_height cpu-profile db_backend
  db_dir genesis_hash grpc.address halt-height halt-time inv-check-period mempool.max-txs min-retain-blocks moniker
  p2p.external-address p2p.laddr p2p.persistent_peers p2p.private_peer_ids p2p.seeds p2p.unconditional_peer_ids
  priv_validator_laddr proxy_app pruning-interval query-gas-limit rpc.grpc_laddr rpc.laddr rpc.pprof_laddr
  shutdown-grace state-sync.snapshot-interval state-sync.snapshot-keep-recent trace-store unsafe-skip-upgrades`;

/** Flags of `gaiad start` that mean nothing here. Scripts pass them, so they are taken, and named in the log. */
export const idleStartFlags: object = Object.fromEntries([
  ...switches.split(/\s+/).map((name) => [name, Flags.boolean({ hidden: true })]),
  ...settings.split(/\s+/).map((name) => [name, Flags.string({ hidden: true })]),
]);
