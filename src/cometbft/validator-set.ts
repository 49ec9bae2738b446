import type { PublicKey } from "#proto/tendermint/crypto";
import { SimpleValidator, type Validator, type ValidatorSet } from "#proto/tendermint/types";
import { merkleRoot } from "../crypto/hash.ts";
import { compareBytes, equalBytes, toUpperHex } from "../encoding/bytes.ts";
import { MAX_INT64, sum } from "../encoding/integer.ts";
import { Panic, withContext } from "../errors/chain-error.ts";
import { memoizeWeakly } from "../structures/memoize.ts";
import { descending } from "../structures/order.ts";
import { addressOfPublicKey, validatePublicKey } from "./public-key.ts";

export const MAX_TOTAL_POWER = MAX_INT64 / 8n;

export const validatorOf = (pubKey: PublicKey, votingPower: bigint): Validator => ({
  address: addressOfPublicKey(pubKey),
  pubKey,
  votingPower,
  proposerPriority: 0n,
});

/** The order of a set, and so of a commit's signatures: by falling power, then by address. */
export const sortValidators = (validators: readonly Validator[]): Validator[] =>
  validators.toSorted((a, b) => descending(a.votingPower, b.votingPower) || compareBytes(a.address, b.address));

export const totalPower = (validators: readonly Validator[]): bigint => sum(validators.map((v) => v.votingPower));

/** Takes the validators in the order given. Only keys and powers count. */
export const validatorSetHash = memoizeWeakly(
  (validators: readonly Validator[]): Uint8Array =>
    merkleRoot(validators.map(({ pubKey, votingPower }) => SimpleValidator.encode({ pubKey, votingPower }))),
);

/** Sorts the validators. Without a proposer's address, the strongest proposes, as in a chain's first block. */
export function validatorSetOf(members: readonly Validator[], proposerAddress?: Uint8Array): ValidatorSet {
  const validators = sortValidators(members);
  const proposer = proposerAddress && validators.find(({ address }) => equalBytes(address, proposerAddress));
  return { validators, proposer: proposer ?? validators[0], totalVotingPower: totalPower(validators) };
}

function validateValidator({ address, pubKey, votingPower }: Validator): void {
  if (votingPower < 0n) throw new Error("validator has negative voting power");
  const derived = addressOfPublicKey(pubKey);
  if (!equalBytes(address, derived)) {
    throw new Error(
      `validator address is incorrectly derived from pubkey. Exp: ${toUpperHex(derived)}, got ${toUpperHex(address)}`,
    );
  }
}

/** Checks a set that came from outside, and gives its validators. Its own figure of the total power is not believed. */
export function validateValidatorSet(set: ValidatorSet | undefined): readonly Validator[] {
  if (!set) throw new Error("nil validator set");
  const { validators, proposer } = set;
  for (const { pubKey } of validators) validatePublicKey(pubKey);
  if (!proposer) throw new Error("fromProto: validatorSet proposer error: nil validator");
  withContext("fromProto: validatorSet proposer error", () => validatePublicKey(proposer.pubKey));
  const total = totalPower(validators);
  if (total > MAX_TOTAL_POWER) {
    throw new Panic(`Total voting power should be guarded to not exceed ${MAX_TOTAL_POWER}; got: ${total}`);
  }
  if (validators.length === 0) throw new Error("validator set is nil or empty");
  for (const [index, validator] of validators.entries()) {
    withContext(`invalid validator #${index}`, () => validateValidator(validator));
  }
  withContext("proposer failed validate basic, error", () => validateValidator(proposer));
  if (!validators.some(({ address }) => equalBytes(address, proposer.address))) {
    throw new Error("proposer not in validator set");
  }
  return validators;
}
