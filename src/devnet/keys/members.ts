import { testBackend } from "../../client/keyring/backends.ts";
import { Keyring } from "../../client/keyring/keyring.ts";
import type { AccountAddress } from "../../crypto/address.ts";
import { sha256 } from "../../crypto/hash.ts";
import { secp256k1 } from "../../crypto/keys.ts";
import type { Home } from "../../home/home.ts";
import { type ValidatorKey, validatorKeyFromSeed } from "../../home/validator-keys.ts";
import { memoize } from "../../structures/memoize.ts";

/** Someone on a devnet. Their keys follow from their name: the same on every machine, and so known to everyone. */
export interface Member {
  readonly name: string;
  readonly privateKey: Uint8Array;
  readonly address: AccountAddress;
  readonly consensusKey: ValidatorKey;
}

export const OPERATOR = "operator";
export const RELAYER = "relayer";
const FIRST_VALIDATORS = ["alice", "bob", "carol", "dave"];

export const validatorNames = (count: number): string[] =>
  Array.from({ length: count }, (_, index) => FIRST_VALIDATORS[index] ?? `validator${index + 1}`);

export const STANDALONE_VALIDATORS = FIRST_VALIDATORS;

export const accountKeyCalled = (name: string): Uint8Array => sha256(`icsd devnet account ${name}`);

export const consensusKeyCalled = (name: string): ValidatorKey =>
  validatorKeyFromSeed(sha256(`icsd devnet consensus ${name}`));

export const memberCalled = memoize((name: string): Member => {
  const privateKey = accountKeyCalled(name);
  const address = secp256k1.address(secp256k1.publicKey(privateKey));
  return { name, privateKey, address, consensusKey: consensusKeyCalled(name) };
});

/** A standalone chain's validator has the account of its namesake on the provider, and a consensus key of its own. */
export const standaloneMember = (name: string, chainId: string): Member => ({
  ...memberCalled(name),
  consensusKey: memberCalled(`${name} on ${chainId}`).consensusKey,
});

/** The keys that a devnet may act with unasked: those of the home's test keyring, which has no passphrase. */
export const devnetKeyring = (home: Home): Keyring => new Keyring(testBackend(home.root));
