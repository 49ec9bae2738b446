import { join } from "node:path";
import { Tx } from "#proto/cosmos/tx";
import { Command, Flags } from "../../src/cli/framework/command.ts";
import { readProtoFile } from "../../src/cli/input/documents/message-files.ts";
import { readGenesisFile, writeGenesisFile } from "../../src/cli/input/genesis-file.ts";
import { messageOfGenTx, requireStaking, withGenTxs } from "../../src/client/genesis/gentxs.ts";
import { stringifyJson } from "../../src/encoding/json/stringify.ts";
import type { JsonObject } from "../../src/encoding/json/value.ts";
import { failIn } from "../../src/errors/explained-error.ts";
import { writeSetting } from "../../src/home/edit-settings.ts";
import { listFiles } from "../../src/home/files.ts";
import { monikerOf, readSettings, settingText } from "../../src/home/settings.ts";
import { homeKey } from "../../src/home/validator-keys.ts";

const PEERS = "p2p.persistent_peers";

export default class CollectGentxs extends Command {
  static override summary = "Put the gentxs of a folder into the genesis";
  static override examples = ["icsd genesis collect-gentxs"];
  static override strict = false;
  static override flags = {
    "gentx-dir": Flags.string({ description: "The folder (default: config/gentx in the home)" }),
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(CollectGentxs);
    const { io, context } = this;
    const genesis = await readGenesisFile(io, context.home.genesis).catch(
      failIn("failed to read genesis doc from file"),
    );
    requireStaking(genesis.app_state);
    const folder = flags["gentx-dir"] || context.home.genTxs;
    const { txs, appState } = await this.#collect(folder, genesis.app_state).catch(
      failIn("failed to get genesis app state from config"),
    );
    const [moniker, nodeId] = [monikerOf(context.home), homeKey(context.home, "nodeKey").address];
    writeGenesisFile(context, { ...genesis, app_state: appState });

    // A gentx's memo is its node's address, which a CometBFT that runs on this home dials.
    const peers = txs.filter((tx) => messageOfGenTx(tx).description.moniker !== moniker).map((tx) => tx.body?.memo);
    if (settingText(readSettings(context.home.configToml), PEERS) !== undefined) {
      writeSetting(context.home.configToml, PEERS, JSON.stringify(peers.sort().join(",")));
    }
    const made = { moniker, chain_id: genesis.chain_id, node_id: nodeId, gentxs_dir: folder, app_message: appState };
    io.note(stringifyJson(made, { indent: 1 }));
  }

  async #collect(folder: string, appState: JsonObject): Promise<{ txs: Tx[]; appState: JsonObject }> {
    const txs: Tx[] = [];
    for (const name of listFiles(this.io.resolvePath(folder), folder)) {
      if (name.endsWith(".json"))
        txs.push(await readProtoFile(this.io, Tx, join(folder, name), "failed to decode gentx"));
    }
    return { txs, appState: withGenTxs(appState, txs, this.context.addresses) };
  }
}
