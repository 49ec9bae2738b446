import { Coin } from "#proto/cosmos/base";
import { Args, Command, Flags } from "../../src/cli/framework/command.ts";
import { type Document, itemsOf, readDocument } from "../../src/cli/input/documents/document.ts";
import { readProtoMessage } from "../../src/cli/input/documents/message-reader.ts";
import { adviseOnNotes } from "../../src/cli/input/documents/notes.ts";
import { structOf } from "../../src/cli/input/documents/struct-file.ts";
import { readGenesisFile, writeGenesisFile } from "../../src/cli/input/genesis-file.ts";
import { queryFlags } from "../../src/cli/query/flags.ts";
import { type GenesisAccount, withAccounts } from "../../src/client/genesis/accounts.ts";
import { addCoins } from "../../src/encoding/coins.ts";
import { isJsonArray } from "../../src/encoding/json/value.ts";
import { withContext } from "../../src/errors/chain-error.ts";
import { LARGEST_FILE } from "../../src/home/files.ts";

const FIELDS = ["address", "coins", "vesting_amt", "vesting_start", "vesting_end", "module_name"] as const;

export default class BulkAddGenesisAccount extends Command {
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
    const file = await readDocument(this.io, args.file, { limit: LARGEST_FILE });
    if (!isJsonArray(file.json)) throw new Error("failed to decode JSON: the file must be a list of accounts");
    const accounts = itemsOf(file).map((entry) => this.#accountOf(entry));
    const genesis = await readGenesisFile(this.io, this.context.home.genesis);
    const appState = withAccounts(genesis.app_state, accounts, this.context.addresses, { append: flags.append });
    writeGenesisFile(this.context, { ...genesis, app_state: appState });
  }

  #accountOf(entry: Document): GenesisAccount {
    const file = structOf(entry, "GenesisAccount", FIELDS);
    adviseOnNotes(this.io, file);
    const { text, list, integer } = file;
    const coins = (name: "coins" | "vesting_amt") => addCoins(list(name).map((coin) => readProtoMessage(Coin, coin)));
    const address = text("address");
    return {
      address: withContext(`failed to parse account address ${address}`, () =>
        this.context.addresses.account.parse(address),
      ),
      coins: coins("coins"),
      vesting: { coins: coins("vesting_amt"), start: integer("vesting_start"), end: integer("vesting_end") },
      moduleName: text("module_name"),
    };
  }
}
