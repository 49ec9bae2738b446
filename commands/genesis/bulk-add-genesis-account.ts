import { Coin } from "#proto/cosmos/base";
import { Args, Flags } from "../../src/cli/command.ts";
import { readGenesisFile, writeGenesisFile } from "../../src/cli/genesis-file.ts";
import { readJsonFile } from "../../src/cli/input/message-files.ts";
import { structOf } from "../../src/cli/input/typed-json.ts";
import { NodeCommand } from "../../src/cli/node-command.ts";
import { queryFlags } from "../../src/cli/query-command.ts";
import { type GenesisAccount, withAccounts } from "../../src/client/genesis/accounts.ts";
import { withContext } from "../../src/encoding/chain-error.ts";
import { addCoins } from "../../src/encoding/coins.ts";
import { fromProtoJson } from "../../src/encoding/json/from-proto.ts";
import { isJsonArray, type Json } from "../../src/encoding/json/value.ts";

export default class BulkAddGenesisAccount extends NodeCommand {
  static override summary = "Give many accounts coins in the genesis";
  static override description = `The file is a list such as:

[{"address": "cosmos1...", "coins": [{"denom": "stake", "amount": "1000"}]}]

An account may also have vesting_amt, vesting_start and vesting_end, or module_name.`;
  static override examples = ["icsd genesis bulk-add-genesis-account accounts.json"];
  static override args = {
    file: Args.string({ required: true, description: "The accounts' JSON file, or - for standard input" }),
  };
  static override flags = {
    ...queryFlags,
    append: Flags.boolean({ description: "Add the coins to accounts that are there already" }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(BulkAddGenesisAccount);
    const accounts = await readJsonFile(this.shell, args.file, (json) => {
      if (!isJsonArray(json)) throw new Error("failed to decode JSON: the file must be a list of accounts");
      return json.map((entry) => this.#accountOf(entry));
    });
    const genesis = await readGenesisFile(this.shell);
    const appState = withAccounts(genesis.app_state, accounts, this.addresses, { append: flags.append });
    writeGenesisFile(this.shell, { ...genesis, app_state: appState });
  }

  #accountOf(json: Json): GenesisAccount {
    const { text, list, integer } = structOf(json, "GenesisAccount");
    const coins = (name: string) => addCoins(list(name).map((coin) => fromProtoJson(Coin, coin)));
    const address = text("address");
    return {
      address: withContext(`failed to parse account address ${address}`, () => this.addresses.account.parse(address)),
      coins: coins("coins"),
      vesting: { coins: coins("vesting_amt"), start: integer("vesting_start"), end: integer("vesting_end") },
      moduleName: text("module_name"),
    };
  }
}
