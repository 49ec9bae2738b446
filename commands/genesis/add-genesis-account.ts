import { Args, Command, Flags, type FlagValues } from "../../src/cli/framework/command.ts";
import { keyringFlags } from "../../src/cli/framework/common-flags.ts";
import { readGenesisFile, writeGenesisFile } from "../../src/cli/input/genesis-file.ts";
import { openKeyring } from "../../src/cli/keys/keyring.ts";
import { queryFlags } from "../../src/cli/query/flags.ts";
import { withAccounts } from "../../src/client/genesis/accounts.ts";
import type { AccountAddress } from "../../src/crypto/address.ts";
import { parseCoins } from "../../src/encoding/coins.ts";
import { withContext } from "../../src/errors/chain-error.ts";
import { failIn, messageOf } from "../../src/errors/explained-error.ts";

export default class AddGenesisAccount extends Command {
  static override summary = "Give an account coins in the genesis";
  static override examples = [
    "icsd genesis add-genesis-account alice 1000000000stake",
    "icsd genesis add-genesis-account bob 1000stake --vesting-amount 600stake --vesting-end-time 1893456000",
  ];
  static override args = {
    account: Args.string({ required: true, description: "An address, or a key's name" }),
    coins: Args.string({ required: true, description: "Amounts, such as 1000stake,5token" }),
  };
  static override flags = {
    ...queryFlags,
    ...keyringFlags,
    append: Flags.boolean({ description: "Add the coins to an account that is there already" }),
    "module-name": Flags.string({ description: "Make it the account of this module" }),
    "vesting-amount": Flags.string({ default: "", description: "The part of the coins that is locked at first" }),
    "vesting-start-time": Flags.int64({
      default: 0n,
      description: "When they start to unlock, in Unix seconds. Without it, all unlock at the end.",
    }),
    "vesting-end-time": Flags.int64({ default: 0n, description: "When all are unlocked, in Unix seconds" }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(AddGenesisAccount);
    const account = {
      address: await this.#addressOf(args.account, flags),
      coins: withContext("failed to parse coins", () => parseCoins(args.coins)),
      vesting: {
        coins: withContext("failed to parse vesting amount", () => parseCoins(flags["vesting-amount"])),
        start: flags["vesting-start-time"],
        end: flags["vesting-end-time"],
      },
      moduleName: flags["module-name"],
    };
    const genesis = await readGenesisFile(this.io, this.context.home.genesis).catch(
      failIn("failed to unmarshal genesis state"),
    );
    const appState = withAccounts(genesis.app_state, [account], this.context.addresses, { append: flags.append });
    writeGenesisFile(this.context, { ...genesis, app_state: appState });
  }

  async #addressOf(typed: string, flags: FlagValues<typeof keyringFlags>): Promise<AccountAddress> {
    try {
      return this.context.addresses.account.parse(typed);
    } catch (asAddress) {
      const key = await openKeyring(this.context, flags)
        .get(typed)
        .catch(failIn("failed to get address from Keyring", [`Nor is it an address: ${messageOf(asAddress)}`]));
      return key.address;
    }
  }
}
