import { Query as ProviderQuery } from "#proto/ccv/provider-query";
import type { Validator } from "#proto/cosmos/staking";
import { Query as StakingQuery } from "#proto/cosmos/staking-query";
import { queryAll } from "../../client/query.ts";
import { decodeBech32, encodeBech32 } from "../../crypto/address.ts";
import { ed25519 } from "../../crypto/keys.ts";
import type { Hex } from "../../encoding/bytes.ts";
import { ExplainedError, explained, hintsOf, messageOf } from "../../errors/explained-error.ts";
import { assignerOn, signerOn } from "../../survey/signers.ts";
import { oneLine } from "../../text/layout.ts";
import { nearest } from "../../text/nearest.ts";
import { publicKeyAddress } from "../../tx/public-key.ts";
import type { Connection } from "../chain/connection.ts";
import type { Streams } from "../terminal/streams.ts";
import type { Directory } from "./directory.ts";

// An address in the form that gaiad asks for costs no query. Only other names are looked up.

const HEX_ADDRESS = /^(?:0x)?([\da-f]{40})$/i;
const BECH32 = /^[a-z]+1[a-z\d]{38,}$/i;
/** JSON, `valconspub`, hex or base64 of 32 bytes or more, or a key file. */
const KEY = /[{}]|pub1[a-z\d]{38}|^[\da-f]{64,}$|^[a-z\d+/]{43,}==?$|\.json$/i;

const operatorHex = ({ operatorAddress }: Validator): Hex => decodeBech32(operatorAddress).hex;
const consensusHex = ({ consensusPubkey }: Validator): Hex =>
  consensusPubkey ? publicKeyAddress(consensusPubkey) : "";
const describe = (validator: Validator): string =>
  `${oneLine(validator.description.moniker)} (${validator.operatorAddress})`;

/** The address of a signing key, where the text is that address under any prefix, its hex, or the key itself. */
async function signingAddressIn(io: Streams, text: string): Promise<Hex | undefined> {
  if (/^[a-z]+valcons1[a-z\d]+$/i.test(text)) return decodeBech32(text).hex;
  if (!KEY.test(text)) return HEX_ADDRESS.exec(text)?.[1]?.toLowerCase();
  const { readConsensusKey } = await import("./consensus-key.ts");
  return ed25519.address((await readConsensusKey(io, text)).bytes);
}

/** The provider addresses of the validators that have assigned a key of this address, on any consumer. */
async function assignersOf(chain: Connection, address: Hex): Promise<Hex[]> {
  const node = await chain.querier();
  // A node lists them all in one request. Over gRPC, which serves no store, each consumer must be asked.
  const listed = await (await import("../../survey/signers.ts"))
    .assignersAnywhere(node, address)
    .catch(() => undefined);
  if (listed) return listed;
  const consumerAddress = encodeBech32(chain.addresses.consensus.prefix, address);
  // A chain that is not a provider has no consumers to ask about.
  const { chains } = await queryAll(node, ProviderQuery.queryConsumerChains, {}).catch(() => ({ chains: [] }));
  const assigners = await Promise.all(chains.map(({ consumerId }) => assignerOn(node, consumerId, consumerAddress)));
  return assigners.filter(Boolean).map((assigner) => decodeBech32(assigner).hex);
}

/** The validators that a name fits, and all of them. */
async function matchesOf(
  directory: Directory,
  text: string,
): Promise<[matches: Validator[], all: readonly Validator[]]> {
  // Anyone may take any moniker, so text that looks like an address or a key is never read as one.
  const isAccount = BECH32.test(text) && !/(valcons|pub)1/i.test(text);
  const address = isAccount ? undefined : await signingAddressIn(directory.io, text);
  // The keyring goes before the chain: nobody should wait for the home while a passphrase is typed.
  const owner = isAccount ? decodeBech32(text).hex : (address ?? (await directory.addressOfKey(text)));
  const { validators: all } = await queryAll(await directory.chain.querier(), StakingQuery.validators, {});

  const hasMoniker = ({ description }: Validator) =>
    !isAccount && address === undefined && description.moniker.trim().toLowerCase() === text.toLowerCase();
  const direct = all.filter((it) => operatorHex(it) === owner || consensusHex(it) === address || hasMoniker(it));
  if (direct.length > 0 || address === undefined) return [direct, all];
  const assigners = await assignersOf(directory.chain, address);
  return [all.filter((it) => assigners.includes(consensusHex(it))), all];
}

class AmbiguousName extends ExplainedError {}

/** The one validator that a person means by an address of any kind, a consensus key, a key's name or a moniker. */
export async function findValidator(directory: Directory, typed: string): Promise<Validator> {
  const text = typed.trim();
  if (text === "") throw new Error("no validator is named");
  if (directory.chain.isOffline) throw new Error("a validator cannot be looked up offline");
  const [[match, ...others], validators] = await matchesOf(directory, text);
  if (match && others.length === 0) return match;
  const name = KEY.test(text) ? "that key" : JSON.stringify(text);
  if (match) {
    throw new AmbiguousName(`${name} fits ${others.length + 1} validators`, [
      "Give the address of the one that you mean:",
      ...[match, ...others].map((validator) => `  ${describe(validator)}`),
    ]);
  }
  const monikers = validators.map(({ description }) => description.moniker);
  const near = nearest(text, monikers);
  throw new ExplainedError(`no validator is known as ${name}`, [
    near === undefined
      ? "Give its operator, account or consensus address, its moniker, or the name of its key."
      : `Did you mean ${oneLine(near)}?`,
  ]);
}

/** Like `findValidator`, for text that gaiad refuses. Its `refusal` leads any error, and the person is told who was found. */
export async function findValidatorInstead(directory: Directory, text: string, refusal: unknown): Promise<Validator> {
  const validator = await findValidator(directory, text).catch((error) => {
    // gaiad's error would quote the text, and 32 bare bytes may be a private key.
    if (KEY.test(text) || error instanceof AmbiguousName) throw error;
    const cause = messageOf(error);
    if (messageOf(refusal).includes(cause)) throw refusal;
    throw explained(refusal, [`${cause.charAt(0).toUpperCase()}${cause.slice(1)}.`, ...hintsOf(error)]);
  });
  directory.io.advise(`${KEY.test(text) ? "That key" : oneLine(text)} is the validator ${describe(validator)}.`);
  return validator;
}

/** The consensus address, on this chain, of a validator that is named in any way. */
export async function readConsensusAddress(directory: Directory, text: string): Promise<string> {
  const { consensus } = directory.addresses;
  try {
    return consensus.format(consensus.parseWithPlainError(text));
  } catch (refusal) {
    const address = await findValidatorInstead(directory, text, refusal).then(consensusHex, async (error) => {
      // A signing address needs no validator behind it, as gaiad's own form does not.
      const unclaimed = await signingAddressIn(directory.io, text).catch(() => undefined);
      if (unclaimed === undefined || error instanceof AmbiguousName) throw error;
      directory.io.advise(
        `No validator was found for ${encodeBech32(consensus.prefix, unclaimed)}, so it is taken as it is.`,
      );
      return unclaimed;
    });
    return encodeBech32(consensus.prefix, address);
  }
}

/** The address of the key with which a validator signs on a consumer, from that address in any form or from the validator. */
export async function readConsumerAddress(directory: Directory, consumerId: string, text: string): Promise<string> {
  const { consensus } = directory.addresses;
  try {
    return consensus.format(consensus.parseWithPlainError(text));
  } catch {
    const address = await signingAddressIn(directory.io, text);
    if (address !== undefined) return encodeBech32(consensus.prefix, address);
    const providerAddress = await readConsensusAddress(directory, text);
    return signerOn(await directory.chain.querier(), consumerId, providerAddress);
  }
}
