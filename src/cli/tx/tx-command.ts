import type { Interfaces } from "@oclif/core";
import { type SimulateResponse, Tx } from "#proto/cosmos/tx";
import { checkMessage } from "../../app/router.ts";
import { buildTx, type TxOptions } from "../../client/tx/build.ts";
import { signTx } from "../../client/tx/sign.ts";
import { adjustedGas, simulate } from "../../client/tx/simulate.ts";
import { stringifyJson } from "../../encoding/json/stringify.ts";
import { toProtoJson } from "../../encoding/json/to-proto.ts";
import { type Any, pack } from "../../encoding/protobuf/any.ts";
import type { MessageType } from "../../encoding/protobuf/descriptor.ts";
import { ExplainedError, explained } from "../../errors/explained-error.ts";
import { blueprintOfHome } from "../../home/blueprint.ts";
import type { WrittenFields } from "../../survey/advice/written.ts";
import { IMPERSONATION } from "../../tx/transaction.ts";
import type { Values } from "../framework/command.ts";
import { broadcast } from "./broadcast.ts";
import { signModeOf, txFlags, txOptionsOf } from "./flags.ts";
import { keepRehearsalApart } from "./rehearsal.ts";
import { SigningCommand } from "./signing-command.ts";

export { txFlags, txFlagsWithSender } from "./flags.ts";

/** A command that makes messages and sends them. A subclass with flags of its own spreads `txFlags` into them. */
export abstract class TxCommand extends SigningCommand {
  /** On a terminal, a provider command asks for what its line lacks. */
  protected override async parse<F extends Values, B extends Values, A extends Values>(
    declared: Interfaces.Input<F, B, A>,
  ): Promise<Interfaces.ParserOutput<F, B, A>> {
    if (this.id?.startsWith("tx:provider:") && this.#mayLackAnswers(declared.args) && this.shell.isInteractive) {
      // The flags say which chain and keyring to offer from.
      await super.parse({ flags: txFlags, strict: false });
      const { completeLine } = await import("./missing-arguments.ts");
      this.line = await completeLine(this, this.line, declared.args ?? {});
    }
    return super.parse(declared);
  }

  /** Looking at the terminal makes Node set up its streams, which a whole line can do without. */
  #mayLackAnswers(definitions: Interfaces.ArgInput = {}): boolean {
    const needed = Object.values(definitions).filter(({ required }) => required);
    return this.line.positionals.length < needed.length || !this.isFlagGiven("from");
  }

  /** Sends one message. Fields that are left out are zero. `written` is how its file had it, for advice. */
  async send<T>(type: MessageType<T>, message: NoInfer<Partial<T>>, written?: WrittenFields): Promise<void> {
    return this.sendAll([pack(type, type.create(await this.withConsumerId(message)))], written).catch(async (error) =>
      (await import("../input/consumer-ids.ts")).failWithMatchingIds(this, message, error),
    );
  }

  /** Checks the messages and builds one transaction of them. It is then printed, tried or sent, as the flags ask. */
  async sendAll(messages: readonly Any[], written?: WrittenFields): Promise<void> {
    const { flags, shell } = this;
    await this.sender();
    const options = this.#options();
    const blueprint = await blueprintOfHome(shell.home);
    for (const message of messages) checkMessage(blueprint, message, this.addresses.account.prefix);
    await keepRehearsalApart(this, [buildTx(messages, options)]);
    if (shell.wantsAdvice) {
      const { adviseBeforeSigning } = await import("./advice.ts");
      await adviseBeforeSigning(this, messages, options, written);
    }
    const isTrial = flags["dry-run"] && !flags["generate-only"];
    const gas = isTrial || flags.gas === "auto" ? await this.#estimateGas(messages) : options.gas;
    if (isTrial) return;
    const tx = buildTx(messages, { ...options, gas });
    this.#requireChainId();
    if (flags["generate-only"]) shell.print(stringifyJson(toProtoJson(Tx, tx)));
    else if (flags.impersonate === "") await this.#signAndBroadcast(tx);
    else if (flags.yes || (await this.#confirm(tx))) await broadcast(this, tx);
    else shell.note("canceled transaction");
  }

  /** Runs messages on the node as the sender, and keeps nothing. */
  async simulate(messages: readonly Any[]): Promise<SimulateResponse> {
    const { address, key } = await this.sender();
    const { sequence } = await this.accountNumbers(address);
    this.#requireChainId();
    const tx = buildTx(messages, txOptionsOf(this.flags, this.addresses));
    const publicKey = this.flags.gas === "auto" ? key?.publicKey : undefined;
    const signature = this.flags.impersonate === "" ? undefined : IMPERSONATION;
    return simulate(await this.node(), tx, { sequence, publicKey, signature, mode: signModeOf(this.flags) });
  }

  #options(): TxOptions {
    if (this.flags.offline) this.offlineNumbers();
    if (this.flags.aux) throw new ExplainedError("icsd does not write auxiliary signer data (--aux)");
    return txOptionsOf(this.flags, this.addresses);
  }

  async #estimateGas(messages: readonly Any[]): Promise<bigint> {
    if (this.flags.offline) throw new Error("cannot estimate gas in offline mode");
    const gas = adjustedGas(await this.simulate(messages), this.flags["gas-adjustment"]);
    this.shell.note(`gas estimate: ${gas}`);
    return gas;
  }

  #requireChainId(): void {
    const isUnbound = this.flags.offline && this.flags["generate-only"];
    if (isUnbound && this.flags["chain-id"] !== "") {
      throw new ExplainedError("chain ID cannot be used when offline and generate-only flags are set", [
        "Leave out --offline: --generate-only needs no node.",
      ]);
    }
    if (!isUnbound && this.flags["chain-id"] === "") {
      throw new ExplainedError("chain ID required but not specified", [
        "Pass --chain-id, or keep it with: icsd config set client chain-id ID",
      ]);
    }
  }

  async #signAndBroadcast(tx: Tx): Promise<void> {
    const signer = await this.signer();
    if (!this.flags.yes) {
      // Nobody should be asked about a transaction that has no account, or no node, to go with it.
      await this.accountNumbers(signer.address);
      if (!(await this.#confirm(tx))) return this.shell.note("canceled transaction");
    }
    const account = await this.accountNumbers(signer.address);
    const signing = { ...account, chainId: this.flags["chain-id"], mode: signModeOf(this.flags) };
    await broadcast(this, await signTx(tx, signer, signing));
  }

  async #confirm(tx: Tx): Promise<boolean> {
    await this.releaseNode();
    this.printProto(Tx, tx);
    try {
      return await this.shell.prompts.confirm("confirm transaction before signing and broadcasting");
    } catch (error) {
      this.shell.note("canceled transaction");
      throw explained(error, ["Pass -y to send without being asked."]);
    }
  }
}
