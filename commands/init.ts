import { randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import { defaultAppState } from "../src/app/blueprints.ts";
import { Args, Command, Flags } from "../src/cli/framework/command.ts";
import { chainIdFlag } from "../src/cli/framework/common-flags.ts";
import { tellOfKeptKeys } from "../src/cli/keys/kept-keys.ts";
import { mnemonicWords } from "../src/client/keyring/mnemonic.ts";
import { sha256 } from "../src/crypto/hash.ts";
import { stringifyJson } from "../src/encoding/json/stringify.ts";
import { wallTime } from "../src/engine/clock.ts";
import { ExplainedError } from "../src/errors/explained-error.ts";
import { initHome } from "../src/home/init.ts";
import { inDenom, newGenesis } from "../src/home/new-genesis.ts";
import { refuseDaemonHome } from "../src/home/owner.ts";
import { homeKey, type ValidatorKey, validatorKeyFromSeed } from "../src/home/validator-keys.ts";

export default class Init extends Command {
  static override summary = "Make a home: settings, node keys and a genesis with no validators yet";
  static override description = "For a chain that is ready to use, see `icsd devnet init`.";
  static override examples = ["icsd init node --chain-id provider"];
  static override args = { moniker: Args.string({ required: true, description: "The node's name" }) };
  static override flags = {
    overwrite: Flags.boolean({ char: "o", description: "Replace the genesis if there is one" }),
    recover: Flags.boolean({ description: "Derive the consensus key from a mnemonic, which is asked for" }),
    "default-denom": Flags.string({ default: "stake", description: "The staking denomination" }),
    "initial-height": Flags.int64({ default: 1n, description: "The height of the first block" }),
    ...chainIdFlag,
  };

  async run() {
    const { args, flags } = await this.parse(Init);
    const { home, daemon } = this.context;
    refuseDaemonHome(home);
    if (existsSync(home.genesis) && !flags.overwrite) {
      throw new ExplainedError(`genesis.json file already exists: ${home.genesis}`, [
        "Choose another --home, or replace it with --overwrite.",
      ]);
    }
    const chainId = flags["chain-id"] || `test-chain-${randomBytes(3).toString("hex")}`;
    const appState = inDenom(await defaultAppState(daemon.kind), flags["default-denom"] || "stake");
    const genesis = newGenesis({
      daemon: daemon.name,
      chainId,
      appState,
      time: wallTime(),
      initialHeight: flags["initial-height"] < 1n ? 1n : flags["initial-height"],
    });
    tellOfKeptKeys(this.context);
    initHome(home, {
      moniker: args.moniker,
      daemon: daemon.name,
      genesis,
      validatorKey: flags.recover ? await this.recoverKey() : undefined,
    });

    const nodeId = homeKey(home, "nodeKey").address;
    const made = { moniker: args.moniker, chain_id: chainId, node_id: nodeId, gentxs_dir: "", app_message: appState };
    this.io.note(stringifyJson(made, { indent: 1 }));
  }

  private async recoverKey(): Promise<ValidatorKey> {
    const mnemonic = await this.io.prompts.text("Enter your bip39 mnemonic");
    await mnemonicWords(mnemonic);
    return validatorKeyFromSeed(sha256(mnemonic));
  }
}
