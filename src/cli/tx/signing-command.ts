import { type AccountNumbers, fetchAccount, fetchAccountOrNew } from "../../client/account.ts";
import type { Keyring } from "../../client/keyring/keyring.ts";
import type { Key } from "../../client/keyring/records.ts";
import { QueryError } from "../../client/query.ts";
import { keyringSigner, type Signer } from "../../client/tx/sign.ts";
import { type AccountAddress, operatorOf } from "../../crypto/address.ts";
import { attempt } from "../../errors/attempt.ts";
import { ExplainedError, explained, inContext } from "../../errors/explained-error.ts";
import { openKeyring } from "../keys/keyring.ts";
import { NodeCommand } from "../node-command.ts";
import { type TxFlags, txFlags } from "./flags.ts";

/** Whom a transaction is from. */
interface Sender {
  /** In bech32. Empty when nobody is named. */
  readonly address: string;
  /** The same bytes as a validator's operator address, in bech32. */
  readonly operator: string;
  /** Absent where nothing will be signed and an address was given. */
  readonly key?: Key;
}

const OFFLINE_ROUTE = [
  "1. Write the transaction: run this command with --generate-only > unsigned.json",
  "2. Sign it where the key is: gaiad tx sign unsigned.json --from KEY --ledger --sign-mode amino-json > signed.json",
  "3. Send it: icsd tx broadcast signed.json",
];

/** A command that takes the transaction flags: it knows the keyring, the sender and the sender's account. */
export abstract class SigningCommand extends NodeCommand<TxFlags> {
  static override flags = txFlags;

  #sender: Promise<Sender> | undefined;

  get keyring(): Keyring {
    return openKeyring(this.shell, this.flags);
  }

  /** The first call settles who it is: --from, unless the command names its sender in an argument. */
  sender(named?: string): Promise<Sender> {
    if (this.flags.impersonate !== "") this.#sender ??= this.#findImpersonated(named);
    this.#sender ??= this.#findSender(named ?? this.flags.from).catch((error) => {
      throw inContext("failed to convert address field to address", error);
    });
    return this.#sender;
  }

  /** By name or by address. */
  findKey(typed: string): Promise<Key> {
    const address = this.#parseAddress(typed);
    return address === undefined ? this.keyring.get(typed) : this.keyring.getByAddress(address, this.addresses);
  }

  async signer(): Promise<Signer> {
    const { key, address } = await this.sender();
    if (this.flags.impersonate !== "")
      throw new ExplainedError("--impersonate signs nothing", ["Name a key with --from."]);
    if (this.flags.ledger || key?.type === "ledger") {
      throw new ExplainedError("icsd cannot sign with a Ledger device", OFFLINE_ROUTE);
    }
    return keyringSigner(this.keyring, key ?? (await this.findKey(address)), this.addresses);
  }

  /** From the node, or from the flags under --offline. `address` is in bech32. */
  async accountNumbers(address: string): Promise<AccountNumbers> {
    if (this.flags.offline) return this.offlineNumbers();
    try {
      return await (this.flags.impersonate === "" ? fetchAccount : fetchAccountOrNew)(await this.node(), address);
    } catch (error) {
      if (!(error instanceof QueryError)) throw error;
      const unfunded = `The chain has never seen ${address}. An account begins when it is first sent coins.`;
      throw explained(error, [...(await this.wrongChainHints()), ...(error.status === "NotFound" ? [unfunded] : [])]);
    }
  }

  offlineNumbers(): AccountNumbers {
    const { "account-number": accountNumber, sequence } = this.flags;
    if (accountNumber !== undefined && sequence !== undefined) return { accountNumber, sequence };
    throw new ExplainedError("account-number and sequence must be set in offline mode", [
      "Read both on a connected machine, with: icsd query auth account-info ADDRESS",
    ]);
  }

  #senderAt(address: AccountAddress): Sender {
    const { account, operator } = this.addresses;
    return { address: account.format(address), operator: operator.format(operatorOf(address)) };
  }

  async #findImpersonated(named: string | undefined): Promise<Sender> {
    const { impersonatedAccount } = await import("./impersonation.ts");
    const sender = this.#senderAt(impersonatedAccount(this.shell, this.flags, this.addresses));
    if (named === undefined || [this.flags.impersonate, sender.address].includes(named)) return sender;
    throw new ExplainedError(`the sender is ${named}, and --impersonate names ${sender.address}`, [
      "Give the same in both places.",
    ]);
  }

  async #findSender(from: string): Promise<Sender> {
    if (from === "") return { address: "", operator: "" };
    if (this.flags["dry-run"]) return this.#senderAt(await this.#simulatedAddress(from));
    const address = this.flags["generate-only"] ? this.#parseAddress(from) : undefined;
    if (address !== undefined) return this.#senderAt(address);
    const key = await this.findKey(from);
    return { ...this.#senderAt(key.address), key };
  }

  /** gaiad takes only an address here, and does not open the keyring. A name is looked up all the same. */
  async #simulatedAddress(from: string): Promise<AccountAddress> {
    try {
      return this.addresses.account.parseWithPlainError(from);
    } catch (error) {
      const key = await this.keyring.get(from).catch(() => undefined);
      if (key) return key.address;
      throw inContext("a valid bech32 address must be provided in simulation mode", error, [
        "Give --from an address, or a name from `icsd keys list`.",
      ]);
    }
  }

  #parseAddress(typed: string): AccountAddress | undefined {
    return attempt(() => this.addresses.account.parseWithPlainError(typed));
  }
}
