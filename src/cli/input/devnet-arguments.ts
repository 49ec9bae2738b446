import type { Culprit } from "../../devnet/devnet.ts";
import { toBase64 } from "../../encoding/bytes.ts";
import { DAEMON_NAMES, type DaemonName, parseDaemon } from "../../home/daemon.ts";
import { guestNameAt } from "../../home/guests.ts";
import type { Home } from "../../home/home.ts";
import { refuseUsedKey } from "../../home/owner.ts";
import { readValidatorKey } from "../../home/validator-keys.ts";
import { Args, Flags } from "../framework/command.ts";
import type { Streams } from "../terminal/streams.ts";

export const culpritArgument = {
  key: Args.string({ required: true, description: "The validator: its key's name, its moniker or an address" }),
};

export const consumerFlag = {
  consumer: Flags.string({ helpValue: "id", description: "On this consumer or standalone chain, not on the provider" }),
};

export const daemonFlag = {
  as: Flags.custom<DaemonName>({ parse: async (text) => parseDaemon(text) })({
    helpValue: "daemon",
    description: `Whose chain the provider is: ${DAEMON_NAMES.join(", or ")} with the Hub's fee market`,
  }),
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

/** In a consumer's own home, that consumer is meant unless another is named. */
export const culpritIn = (home: Home, validator: string, consumer: string | undefined): Culprit => ({
  validator,
  consumer: consumer ?? guestNameAt(home),
});

/** Of a priv_validator_key.json, in base64. */
export function privateKeyIn(io: Streams, path: string): string {
  const file = io.resolvePath(path);
  const { privateKey } = readValidatorKey(file);
  refuseUsedKey(file);
  return toBase64(privateKey);
}
