import type { ValidatorUpdate } from "#proto/tendermint/abci";
import { PublicKey } from "#proto/tendermint/crypto";
import type { ConsensusAddress } from "../../crypto/address.ts";
import { toHex } from "../../encoding/bytes.ts";
import { memoizeWeakly } from "../../structures/memoize.ts";
import type { Member } from "./stored-forms.ts";

const fingerprint = memoizeWeakly((key: PublicKey) => toHex(PublicKey.encode(key)));

const isUnchanged = (before: Member | undefined, after: Member): boolean =>
  before?.power === after.power && fingerprint(before.publicKey) === fingerprint(after.publicKey);

export interface StoredSet {
  /** In the order of their addresses. */
  readonly members: readonly Member[];
  put(member: Member): void;
  remove(address: ConsensusAddress): void;
}

/**
 * Makes the stored set equal to `next`, writing only the members that differ, and returns what a consensus engine must
 * be told. A member that stays keeps its join height.
 */
export function replaceSet(stored: StoredSet, next: readonly Member[]): ValidatorUpdate[] {
  const outdated = new Map(stored.members.map((member) => [member.address, member]));
  const changed: Member[] = [];
  for (const member of next) {
    const before = outdated.get(member.address);
    if (isUnchanged(before, member)) outdated.delete(member.address);
    else changed.push({ ...member, joinHeight: before?.joinHeight ?? member.joinHeight });
  }
  for (const address of outdated.keys()) stored.remove(address);
  for (const member of changed) stored.put(member);
  return updatesBetween([...outdated.values()], changed);
}

/** Consensus knows keys, not validators: a new key is one update that removes the old and one that adds the new. */
function updatesBetween(before: readonly Member[], after: readonly Member[]): ValidatorUpdate[] {
  const arrivals = new Map(after.map((member) => [fingerprint(member.publicKey), member]));
  const updates: ValidatorUpdate[] = [];
  for (const { publicKey, power } of before) {
    const nextPower = arrivals.get(fingerprint(publicKey))?.power ?? 0n;
    arrivals.delete(fingerprint(publicKey));
    if (nextPower !== power) updates.push({ pubKey: publicKey, power: nextPower });
  }
  for (const { publicKey, power } of arrivals.values()) updates.push({ pubKey: publicKey, power });
  return updates;
}
