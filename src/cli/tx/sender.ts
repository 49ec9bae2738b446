import { type SimulateResponse, Tx } from "#proto/cosmos/tx";
import { loadBlueprint } from "../../app/blueprints.ts";
import { checkMessage } from "../../app/router.ts";
import { buildTx, type TxOptions } from "../../client/tx/build.ts";
import { signTx } from "../../client/tx/sign.ts";
import { adjustedGas, simulate, simulateOnAnyNode } from "../../client/tx/simulate.ts";
import { stringifyJson } from "../../encoding/json/stringify.ts";
import { type Any, pack } from "../../encoding/protobuf/any.ts";
import type { MessageType } from "../../encoding/protobuf/descriptor.ts";
import { ExplainedError, explained } from "../../errors/explained-error.ts";
import { once } from "../../structures/memoize.ts";
import type { WrittenFields } from "../../survey/advice/written.ts";
import { IMPERSONATION } from "../../tx/transaction.ts";
import { type Connection, connectionOf } from "../chain/connection.ts";
import type { Context } from "../framework/context.ts";
import { printerOf } from "../output/printer.ts";
import { type Account, accountNumbers, findAccount, offlineNumbers, signerOf } from "./accounts.ts";
import { broadcast } from "./broadcast.ts";
import { requireChainId, signModeOf, type TxFlags } from "./flags.ts";
import { completeOptions } from "./options.ts";
import { keepRehearsalApart } from "./rehearsal.ts";

/** The account of --from or --impersonate, unless the command names its sender in an argument. */
export const senderOf = async (context: Context, flags: TxFlags, named?: string): Promise<Sender> =>
  new Sender(context, flags, await findAccount(context, flags, named));

/** An account that sends messages, in the way that the transaction flags ask. */
export class Sender {
  readonly address: string;
  readonly operator: string;
  readonly #account: Account;
  readonly #context: Context;
  readonly #flags: TxFlags;
  readonly #chain: Connection;

  constructor(context: Context, flags: TxFlags, account: Account) {
    this.address = account.address;
    this.operator = account.operator;
    this.#account = account;
    this.#context = context;
    this.#flags = flags;
    this.#chain = connectionOf(context, flags);
  }

  /** Fields that are left out are zero. `written` is how the message's file had it, for advice. */
  send<T>(type: MessageType<T>, message: NoInfer<Partial<T>>, written?: WrittenFields): Promise<void> {
    return this.sendAll([pack(type, type.create(message))], written);
  }

  /** Checks the messages and builds one transaction of them. It is then printed, tried or sent. */
  async sendAll(messages: readonly Any[], written?: WrittenFields): Promise<void> {
    const [flags, { io, daemon }] = [this.#flags, this.#context];
    if (flags.offline) offlineNumbers(flags);
    const options = await this.#vet(messages);
    const draft = buildTx(messages, options);
    const isTrial = flags["dry-run"] && !flags["generate-only"];
    const estimate = isTrial || flags.gas === "auto" ? once(() => this.#estimate(messages, options)) : undefined;
    const advice = io.wantsAdvice ? await import("./advice.ts") : undefined;
    await advice?.adviseOnDraft(io, this.#chain, flags, this.address, { tx: draft, written, estimate });
    const gas = estimate ? adjustedGas(await estimate(), flags["gas-adjustment"]) : options.gas;
    if (estimate) io.note(`gas estimate: ${gas}`);
    if (isTrial) return;
    const tx = buildTx(messages, { ...options, gas });
    if (flags.gas === "auto") await advice?.adviseOnFees(io, this.#chain, flags, [tx], this.address);
    requireChainId(flags);
    if (flags["generate-only"]) return io.print(stringifyJson(daemon.handwritten.jsonOf(Tx, tx)));
    const ready = await (flags.impersonate === "" ? this.#signed(tx) : this.#confirmed(tx));
    if (ready) await broadcast(this.#context, flags, ready);
    else io.note("canceled transaction");
  }

  /** The checked transaction with its gas and fee, for a command that shows it and asks in its own way. */
  async draft(messages: readonly Any[]): Promise<Tx> {
    const [flags, options] = [this.#flags, await this.#vet(messages)];
    if (flags.gas !== "auto") return buildTx(messages, options);
    const gas = adjustedGas(await this.simulate(messages, options, simulateOnAnyNode), flags["gas-adjustment"]);
    return buildTx(messages, { ...options, gas });
  }

  /** Signs for this sequence, whichever the account has reached by now. */
  async signFor(tx: Tx, sequence: bigint): Promise<Tx> {
    const flags = this.#flags;
    requireChainId(flags);
    if (flags.impersonate !== "") return tx;
    const signer = await signerOf(this.#context, flags, this.#account);
    const { accountNumber } = await accountNumbers(this.#chain, flags, signer.address);
    return signTx(tx, signer, { accountNumber, sequence, chainId: flags["chain-id"], mode: signModeOf(flags) });
  }

  /** What every transaction must pass before it is tried, printed or signed. */
  async #vet(messages: readonly Any[]): Promise<TxOptions> {
    const [flags, { addresses, daemon }] = [this.#flags, this.#context];
    if (flags.aux) throw new ExplainedError("icsd does not write auxiliary signer data (--aux)");
    const options = await completeOptions(this.#chain, flags, this.address);
    const blueprint = await loadBlueprint(daemon.kind);
    for (const message of messages) checkMessage(blueprint, message, addresses.account.prefix);
    await keepRehearsalApart(this.#context, flags, [buildTx(messages, options)]);
    return options;
  }

  /** Runs messages on the node, and keeps nothing. */
  async simulate(
    messages: readonly Any[],
    options?: TxOptions,
    run: typeof simulateOnAnyNode = simulate,
  ): Promise<SimulateResponse> {
    const flags = this.#flags;
    const { sequence } = await accountNumbers(this.#chain, flags, this.address);
    requireChainId(flags);
    const tx = buildTx(messages, options ?? (await completeOptions(this.#chain, flags, this.address)));
    const publicKey = flags.gas === "auto" ? this.#account.key?.publicKey : undefined;
    const signature = flags.impersonate === "" ? undefined : IMPERSONATION;
    return run(await this.#chain.node(), tx, { sequence, publicKey, signature, mode: signModeOf(flags) });
  }

  async #estimate(messages: readonly Any[], options: TxOptions): Promise<SimulateResponse> {
    if (this.#flags.offline) throw new Error("cannot estimate gas in offline mode");
    return this.simulate(messages, options);
  }

  /** `undefined` if the person declines. */
  async #signed(tx: Tx): Promise<Tx | undefined> {
    const flags = this.#flags;
    const signer = await signerOf(this.#context, flags, this.#account);
    const numbers = () => accountNumbers(this.#chain, flags, signer.address);
    // Nobody should be asked about a transaction that has no account, or no node, to go with it.
    if (!flags.yes) await numbers();
    if (!(await this.#confirmed(tx))) return undefined;
    return signTx(tx, signer, { ...(await numbers()), chainId: flags["chain-id"], mode: signModeOf(flags) });
  }

  async #confirmed(tx: Tx): Promise<Tx | undefined> {
    if (this.#flags.yes) return tx;
    const { io } = this.#context;
    await this.#chain.release();
    printerOf(this.#context, this.#flags).message(Tx, tx);
    try {
      return (await io.prompts.confirm("confirm transaction before signing and broadcasting")) ? tx : undefined;
    } catch (error) {
      io.note("canceled transaction");
      throw explained(error, ["Pass -y to send without being asked."]);
    }
  }
}
