import type { PowerShapingParameters } from "#proto/ccv/provider";
import { MsgUpdateConsumer } from "#proto/ccv/provider-tx";
import { governanceOf } from "../../crypto/address.ts";
import { type Any, pack, unpack } from "../../encoding/protobuf/any.ts";
import { attempt } from "../../errors/attempt.ts";
import { hintsOf, messageOf } from "../../errors/explained-error.ts";
import type { Directory } from "./directory.ts";
import { readConsensusAddress } from "./validator-names.ts";

interface Shaped {
  readonly powerShapingParameters?: PowerShapingParameters | undefined;
  readonly owner?: string;
  readonly newOwnerAddress?: string;
}

function withGovernance<T extends Shaped>({ addresses }: Directory, message: T): T {
  const named = (["owner", "newOwnerAddress"] as const).filter((field) => message[field] === "gov");
  return { ...message, ...Object.fromEntries(named.map((field) => [field, governanceOf(addresses)])) };
}

const isConsensusAddress = ({ addresses }: Directory, text: string): boolean =>
  Boolean(attempt(() => addresses.consensus.parseWithPlainError(text)));

/**
 * Turns the validators in a message's lists into consensus addresses, however they are named, and `gov` into an owner's.
 * An entry that names nobody stays, so that the message's own check refuses it in gaiad's words.
 */
export async function withListedAddresses<T extends Shaped>(directory: Directory, written: T): Promise<T> {
  const message = withGovernance(directory, written);
  const shaping = message.powerShapingParameters;
  if (!shaping) return message;

  const addressOf = async (entry: string): Promise<string> =>
    isConsensusAddress(directory, entry)
      ? entry
      : readConsensusAddress(directory, entry).catch((error) => {
          directory.io.advise(
            `A list of validators has an entry that cannot be read: ${messageOf(error)}`,
            hintsOf(error),
          );
          return entry;
        });

  async function addressesOf(entries: readonly string[]): Promise<string[]> {
    const addresses: string[] = [];
    for (const entry of entries) addresses.push(await addressOf(entry));
    return addresses;
  }

  const lists = {
    allowlist: await addressesOf(shaping.allowlist),
    denylist: await addressesOf(shaping.denylist),
    prioritylist: await addressesOf(shaping.prioritylist),
  };
  return { ...message, powerShapingParameters: { ...shaping, ...lists } };
}

/** The same for a message in a proposal, of whatever type. */
export async function withListedAddressesIn(directory: Directory, message: Any): Promise<Any> {
  const update = unpack(MsgUpdateConsumer, message);
  return update ? pack(MsgUpdateConsumer, await withListedAddresses(directory, update)) : message;
}
