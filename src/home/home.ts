import { join } from "node:path";
import { inFolder } from "../text/paths.ts";

/** The absolute paths of a home's files. The layout is gaiad's, plus icsd.toml. */
export type Home = ReturnType<typeof homeAt>;

export function homeAt(root: string) {
  const config = join(root, "config");
  const data = join(root, "data");
  return {
    root,
    config,
    data,
    genesis: inFolder(config, "genesis.json"),
    genTxs: inFolder(config, "gentx"),
    clientToml: inFolder(config, "client.toml"),
    configToml: inFolder(config, "config.toml"),
    appToml: inFolder(config, "app.toml"),
    icsdToml: inFolder(config, "icsd.toml"),
    nodeKey: inFolder(config, "node_key.json"),
    validatorKey: inFolder(config, "priv_validator_key.json"),
    /** More consensus keys, each in the form of priv_validator_key.json. The embedded engine signs with them all. */
    moreValidatorKeys: inFolder(config, "validators"),
    /** On a fork, the consensus addresses that its source knows. */
    sourceKeys: inFolder(config, "source_keys.json"),
    /** The keys of the chains that a devnet has removed. */
    keptKeys: join(root, "kept-keys"),
    /** The LevelDB of the home's own chain, and the mark of its format. */
    store: inFolder(data, "icsd"),
    /** The home of the CometBFT that `icsd start` runs, with its blocks. */
    cometBft: inFolder(data, "cometbft"),
    addressBook: inFolder(config, "addrbook.json"),
    /** The homes of the chains that a devnet runs beside this one. */
    guests: inFolder(data, "chains"),
    /** There while a devnet is within a step across several chains. */
    intent: inFolder(data, "intent.json"),
    validatorState: inFolder(data, "priv_validator_state.json"),
  } as const;
}
