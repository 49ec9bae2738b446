import type { Culprit, Devnet } from "../../devnet/devnet.ts";
import type { DevnetOpening } from "../../devnet/open.ts";
import { toBase64 } from "../../encoding/bytes.ts";
import { stringifyJson } from "../../encoding/json/stringify.ts";
import type { Json } from "../../encoding/json/value.ts";
import { guestNameAt } from "../../home/guests.ts";
import { refuseUsedKey } from "../../home/owner.ts";
import { readValidatorKey } from "../../home/validator-keys.ts";
import { Args, Command, Flags } from "../command.ts";
import { printable } from "../text/printable.ts";
import { withDevnet } from "./turn.ts";

export const validatorArgument = {
  key: Args.string({ required: true, description: "The validator: its key's name, its moniker or an address" }),
};

export const consumerFlag = {
  consumer: Flags.string({ helpValue: "id", description: "On this consumer or standalone chain, not on the provider" }),
};

/** For a chain that starts beside the provider. */
export const genesisFlags = {
  prefix: Flags.string({ description: "The bech32 prefix of its addresses (default: consumer)" }),
  set: Flags.string({
    multiple: true,
    helpValue: "path=value",
    description: "Change its genesis at a dotted path. May be repeated.",
  }),
};

export const snapshotArgument = { name: Args.string({ required: true, description: "The snapshot's name" }) };

/** A command on the home's own network. It never goes to a --node. */
export abstract class DevnetCommand extends Command {
  /** Holds the home's turn for the operation alone, so that a slow reader of the output keeps nobody waiting. */
  onDevnet<T>(operation: (devnet: Devnet) => Promise<T>, opening?: DevnetOpening): Promise<T> {
    return withDevnet(this.shell, operation, opening);
  }

  /** In a consumer's own home, that consumer is meant unless another is named. */
  culprit(validator: string, consumer: string | undefined): Culprit {
    return { validator, consumer: consumer ?? guestNameAt(this.shell.home) };
  }

  /** Of a priv_validator_key.json, in base64. */
  privateKeyIn(path: string): string {
    const file = this.shell.resolvePath(path);
    const { privateKey } = readValidatorKey(file);
    refuseUsedKey(file);
    return toBase64(privateKey);
  }

  /** The result itself under `-o json`, and otherwise the lines that tell it. */
  report(output: string, result: Json, lines: readonly string[]): void {
    for (const line of output === "json" ? [stringifyJson(result)] : lines.map(printable)) this.shell.print(line);
  }
}
