import type { CommitInfo, ValidatorUpdate } from "#proto/tendermint/abci";
import { BlockIDFlag, type Validator } from "#proto/tendermint/types";
import { validatePublicKey } from "../cometbft/public-key.ts";
import { MAX_TOTAL_POWER, sortValidators, totalPower, validatorOf } from "../cometbft/validator-set.ts";
import { type Hex, toHex } from "../encoding/bytes.ts";
import { ExplainedError } from "../errors/explained-error.ts";

export class EmptySet extends Error {
  constructor() {
    super("applying the validator changes would result in empty set");
  }
}

/** The set after an app's updates. Power 0 removes a validator. */
export function applyUpdates(validators: readonly Validator[], updates: readonly ValidatorUpdate[]): Validator[] {
  for (const { pubKey } of updates) validatePublicKey(pubKey);
  const changed = updates.map(({ pubKey, power }) => validatorOf(pubKey, power));
  const byAddress = new Map([...validators, ...changed].map((validator) => [toHex(validator.address), validator]));
  const members = [...byAddress.values()].filter(({ votingPower }) => votingPower > 0n);
  if (members.length === 0) throw new EmptySet();
  if (totalPower(members) > MAX_TOTAL_POWER) {
    throw new Error(`total voting power of resulting valset exceeds max ${MAX_TOTAL_POWER}`);
  }
  return sortValidators(members);
}

/** The places in the set of those who are down. */
export const absentAmong = (validators: readonly Validator[], down: readonly Hex[]): number[] =>
  down.length === 0 ? [] : validators.flatMap(({ address }, index) => (down.includes(toHex(address)) ? [index] : []));

/** Why these validators cannot make a block, if they cannot: it takes more than two thirds of their power. */
export function haltOf(validators: readonly Validator[], absent: readonly number[]): ExplainedError | undefined {
  if (absent.length === 0) return undefined;
  const missing = totalPower(validators.filter((_, index) => absent.includes(index)));
  const total = totalPower(validators);
  if (missing * 3n < total) return undefined;
  return new ExplainedError(`the chain is halted: ${missing} of its ${total} voting power is down`, [
    "A block needs the signatures of more than two thirds of the power.",
    "`icsd devnet status` shows who is down; `icsd devnet up KEY` brings one back.",
  ]);
}

/** Those who sign take turns, whatever their power. */
export function proposerAt(height: bigint, validators: readonly Validator[], absent: readonly number[]): Validator {
  const present = absent.length === 0 ? validators : validators.filter((_, index) => !absent.includes(index));
  const proposer = present[Number((height - 1n) % BigInt(present.length))];
  if (!proposer) throw new Error(`block ${height} has no validator to propose it`);
  return proposer;
}

/** Who signed a block, as the app is told in the next one. */
export const commitInfoOf = (validators: readonly Validator[], absent: readonly number[]): CommitInfo => ({
  round: 0,
  votes: validators.map(({ address, votingPower }, index) => ({
    validator: { address, power: votingPower },
    blockIdFlag: absent.includes(index) ? BlockIDFlag.ABSENT : BlockIDFlag.COMMIT,
  })),
});
