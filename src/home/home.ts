import { join } from "node:path";

/** The absolute paths of a home's files. The layout is gaiad's, plus icsd.toml. */
export type Home = ReturnType<typeof homeAt>;

export function homeAt(root: string) {
  const config = join(root, "config");
  const data = join(root, "data");
  return {
    root,
    config,
    data,
    genesis: join(config, "genesis.json"),
    genTxs: join(config, "gentx"),
    clientToml: join(config, "client.toml"),
    configToml: join(config, "config.toml"),
    appToml: join(config, "app.toml"),
    icsdToml: join(config, "icsd.toml"),
    nodeKey: join(config, "node_key.json"),
    validatorKey: join(config, "priv_validator_key.json"),
    /** More consensus keys, each in the form of priv_validator_key.json. The embedded engine signs with them all. */
    moreValidatorKeys: join(config, "validators"),
    /** On a fork, the consensus addresses that its source knows. */
    sourceKeys: join(config, "source_keys.json"),
    /** The keys of the chains that a devnet has removed. */
    keptKeys: join(root, "kept-keys"),
    /** The LevelDB of the home's own chain, and the mark of its format. */
    store: join(data, "icsd"),
    /** The home of the CometBFT that `icsd start` runs, with its blocks. */
    cometBft: join(data, "cometbft"),
    addressBook: join(config, "addrbook.json"),
    /** The homes of the chains that a devnet runs beside this one. */
    guests: join(data, "chains"),
    /** There while a devnet is within a step across several chains. */
    intent: join(data, "intent.json"),
    validatorState: join(data, "priv_validator_state.json"),
  } as const;
}
