// Whether a consumer's validator set, as it is or as it is foretold, can keep a chain going.
import { sum } from "../encoding/integer.ts";
import { type Problem, problem } from "./problems.ts";
import { nameText } from "./words.ts";

export interface SetMember {
  readonly name: string;
  readonly power: bigint;
  /** Whether there is cause to think that it does not sign. */
  readonly isDown?: boolean;
}

export const totalPower = (members: Iterable<{ readonly power: bigint }>): bigint =>
  sum(Array.from(members, ({ power }) => power));

export const makesBlocks = (power: bigint, total: bigint): boolean => power * 3n > total * 2n;

/** Rounded down to two places, so that a share short of a threshold never shows as reaching it. */
export const percentOf = (part: bigint, whole: bigint): number =>
  whole === 0n ? 0 : Number((part * 10_000n) / whole) / 100;

/** Those without any one of whom the chain halts. */
export function vitalMembers<Member extends SetMember>(members: readonly Member[]): Member[] {
  const total = totalPower(members);
  return members.filter(({ power }) => !makesBlocks(total - power, total));
}

/** `subject` begins each message: "The set that the next epoch sends". */
export function setProblems(consumerId: string, subject: string, members: readonly SetMember[]): Problem[] {
  if (members.length === 0) return [problem("set_empty", consumerId, `${subject} is empty, which halts the chain.`)];
  const [total, up] = [totalPower(members), totalPower(members.filter(({ isDown }) => !isDown))];
  const ready = `only ${percentOf(up, total)}% of its power can be counted on, and it takes more than two thirds`;
  return [
    ...(makesBlocks(up, total)
      ? []
      : [problem("set_cannot_make_blocks", consumerId, `${subject} cannot make blocks: ${ready}.`)]),
    ...vitalMembers(members).map(({ name, power }) => {
      const share = `gives ${nameText(name)} ${percentOf(power, total)}% of the power`;
      return problem("set_hangs_on_one", consumerId, `${subject} ${share}: the chain halts whenever it is down.`);
    }),
  ];
}
