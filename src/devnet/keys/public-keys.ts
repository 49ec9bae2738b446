// A devnet's keys follow from their names, so anyone can sign with them. A key does not show its name: the usual
// names are tried, with those that a person's homes have.

import { unescape as decodeName } from "node:querystring";
import { Tx } from "#proto/cosmos/tx";
import { encodeBech32 } from "../../crypto/address.ts";
import { secp256k1 } from "../../crypto/keys.ts";
import { equalBytes, toBase64 } from "../../encoding/bytes.ts";
import { namesIn } from "../../home/files.ts";
import type { Home } from "../../home/home.ts";
import type { ValidatorKey } from "../../home/validator-keys.ts";
import type { Node } from "../../node/node.ts";
import { isFork, STAND_IN } from "../fork/mark.ts";
import { accountKeyCalled, consensusKeyCalled, devnetKeyring, OPERATOR, RELAYER, validatorNames } from "./members.ts";

const USUAL_NAMES = [...validatorNames(20), OPERATOR, RELAYER, STAND_IN];

const LONGEST_FILE_NAME = 240;

/** For a key in a home's folder of consensus keys. Its name is kept, so that it is known for a public one. */
export function keyFileName({ address }: ValidatorKey, name?: string): string {
  const stem = name === undefined ? address : `${address}-${encodeURIComponent(name)}`;
  return `${stem.slice(0, LONGEST_FILE_NAME)}.json`;
}

const namesOfKeyFiles = (folder: string): string[] =>
  namesIn(folder).map((file) => decodeName(file.replace(/^[\da-f]{40}-|\.json$/g, "")));

/** The names that a devnet's key may have, for someone who has these homes. */
export function devnetNames(homes: readonly Home[]): Set<string> {
  const own = homes.flatMap((home) => [...devnetKeyring(home).names(), ...namesOfKeyFiles(home.moreValidatorKeys)]);
  return new Set([...USUAL_NAMES, ...own]);
}

const CHECKSUM_LENGTH = 6;

/** The bytes of an account's key, and what its address has under any prefix. */
function signsOfAccount(name: string): (string | Uint8Array)[] {
  const key = secp256k1.publicKey(accountKeyCalled(name));
  return [key, encodeBech32("a", secp256k1.address(key)).slice(1, -CHECKSUM_LENGTH)];
}

/** A provider's message holds a key as text. */
function signsOfConsensusKey(name: string): (string | Uint8Array)[] {
  const { publicKey } = consensusKeyCalled(name);
  return [publicKey, toBase64(publicKey)];
}

/** Which of these keys a transaction is signed by or names, at any depth: "the account alice". */
export function publicKeysIn(tx: Tx, names: ReadonlySet<string>): string[] {
  const bytes = Buffer.from(Tx.encode({ ...tx, body: tx.body && { ...tx.body, memo: "" } }));
  const found = (signsOf: typeof signsOfAccount) =>
    [...names].filter((name) => signsOf(name).some((sign) => bytes.includes(Buffer.from(sign))));
  return [
    ...found(signsOfAccount).map((name) => `the account ${name}`),
    ...(bytes.includes("ed25519") ? found(signsOfConsensusKey) : []).map((name) => `the consensus key ${name}`),
  ];
}

/** Whether such keys validate the chain, or it is a fork. */
export async function isDevnet(node: Node, names: ReadonlySet<string>): Promise<boolean> {
  const validators = await node.validators();
  const validates = (key: Uint8Array) =>
    validators.some(({ pubKey }) => pubKey.ed25519 && equalBytes(pubKey.ed25519, key));
  return [...names].some((name) => validates(consensusKeyCalled(name).publicKey)) || isFork(node);
}
