// Which engine `icsd start` runs. A node that is one of several needs real consensus, and must never play alone.
import { toHex } from "../encoding/bytes.ts";
import { ExplainedError } from "../errors/explained-error.ts";
import { hostOf } from "../home/guests.ts";
import type { Home } from "../home/home.ts";
import { hasOwnChain, runsCometBft } from "../home/owner.ts";
import { type Environment, parseSetting, SettingsFile } from "../home/settings.ts";
import { signingKeysOf } from "../home/signing-keys.ts";
import { homeKey } from "../home/validator-keys.ts";
import { Archive } from "./archive.ts";
import { readGenesis } from "./genesis.ts";
import { rehearseGenesis } from "./home-engine.ts";
import { hasStore, holdStore } from "./home-store.ts";
import { allowsImpersonation, type ChainSettings } from "./settings.ts";

/** What `init` writes, icsd's and a Go daemon's. */
const DEFAULT_P2P_ADDRESSES = [undefined, "tcp://127.0.0.1:26656", "tcp://0.0.0.0:26656"];

export const ONE_PROCESS_HINT =
  "For one process, copy the other validators' priv_validator_key.json files into config/validators/, and set ICSD_ENGINE=embedded.";

function parseEngine(text: string): "embedded" | "cometbft" {
  if (text === "embedded" || text === "cometbft") return text;
  throw new Error(`the engine is embedded or cometbft, and not ${JSON.stringify(text)}`);
}

/** `collect-gentxs` lists the node itself, if one of its gentxs has another moniker. */
function hasPeers(home: Home, config: SettingsFile): boolean {
  const peers = ["p2p.persistent_peers", "p2p.seeds"].flatMap((key) => config.text(key)?.match(/[^\s,]+/g) ?? []);
  return peers.some((peer) => !peer.includes(`${homeKey(home, "nodeKey").address}@`));
}

/** What the home has that only the embedded engine can give. */
function embeddedFeature(home: Home, { blockTime, binary }: ChainSettings): string | undefined {
  if (allowsImpersonation(home) || hostOf(home) !== home || binary !== undefined) return "a devnet or a fork";
  return blockTime === undefined ? undefined : "a chain on a fixed clock";
}

async function hasEmbeddedBlocks(home: Home): Promise<boolean> {
  if (!hasStore(home)) return false;
  const database = await holdStore(home);
  try {
    return new Archive(database).readTip() !== undefined;
  } finally {
    await database.close();
  }
}

/** Of a genesis that cannot start, the embedded engine says why. */
async function lacksQuorum(home: Home): Promise<boolean> {
  const validators = await rehearseGenesis(readGenesis(home.genesis)).catch(() => []);
  const keys = signingKeysOf(home)();
  const powerOf = (some: typeof validators) => some.reduce((sum, { votingPower }) => sum + votingPower, 0n);
  const held = powerOf(validators.filter(({ address }) => keys.has(toHex(address))));
  return validators.length > 0 && held * 3n <= powerOf(validators) * 2n;
}

interface Start {
  readonly env: Environment;
  /** config.toml, under the flags. */
  readonly config: SettingsFile;
  readonly hasP2pFlag: boolean;
  readonly chain: ChainSettings;
}

/** Why the node must run CometBFT. `undefined` where the embedded engine runs it, or says why it cannot. */
export async function whyCometBft(home: Home, { env, config, hasP2pFlag, chain }: Start): Promise<string | undefined> {
  const forced =
    parseSetting("ICSD_ENGINE", env.ICSD_ENGINE, parseEngine) ??
    new SettingsFile(home.icsdToml).parsed("engine", parseEngine);
  if (forced === "embedded" || !hasOwnChain(home)) return undefined;

  const reason =
    (forced && "its engine is set to cometbft") ||
    (hasPeers(home, config) && "it has peers or seeds") ||
    (runsCometBft(home) && "its chain was started under CometBFT");
  const feature = embeddedFeature(home, chain);
  if (!reason) {
    const hasP2pAddress = hasP2pFlag || !DEFAULT_P2P_ADDRESSES.includes(config.text("p2p.laddr"));
    const isOneOfSeveral = !feature && hasP2pAddress && (await lacksQuorum(home));
    if (!isOneOfSeveral) return undefined;
  } else if (feature) {
    throw new ExplainedError(`${feature} runs in one process, and this node cannot: ${reason}`, [
      "Leave out the peers, the seeds and the engine. For several nodes, make each one's home with `icsd init`.",
    ]);
  }

  const why = reason || "it has a p2p address, and the keys of no more than two thirds of the power";
  if (!(await hasEmbeddedBlocks(home))) return why;
  throw new ExplainedError(`this node needs CometBFT, since ${why}, but icsd's own engine has started its chain`, [
    "Any command with no --node does that. To join the other nodes, first run `icsd comet unsafe-reset-all`.",
    "To go on alone, set ICSD_ENGINE=embedded.",
  ]);
}

/** For a command that would start the home's chain by itself. On a node that is one of several, that is `start`'s job. */
export async function refuseToPlayAlone(home: Home, env: Environment, chain: ChainSettings): Promise<void> {
  if (embeddedFeature(home, chain)) return;
  const why = await whyCometBft(home, { env, chain, config: new SettingsFile(home.configToml), hasP2pFlag: false });
  if (!why) return;
  throw new ExplainedError(`no chain to talk to: the node of ${home.root} has not been started`, [
    `It is one of several, since ${why}. Run \`icsd start\` there, or name a running node with --node URL.`,
    "For a chain of its own, set ICSD_ENGINE=embedded.",
  ]);
}
