// From a validator's choices on the chain and those in its file, to the one transaction that leads there.

import { ConsumerPhase } from "#proto/ccv/provider";
import { MsgAssignConsumerKey, MsgOptIn, MsgOptOut, MsgSetConsumerCommissionRate } from "#proto/ccv/provider-tx";
import { MsgExec } from "#proto/cosmos/authz";
import { equalBytes, toBase64 } from "../encoding/bytes.ts";
import type { Dec } from "../encoding/dec.ts";
import { stringifyJson } from "../encoding/json/stringify.ts";
import { type Any, pack } from "../encoding/protobuf/any.ts";
import { ExplainedError } from "../errors/explained-error.ts";
import { isActive } from "../modules/provider/phases.ts";
import { firstRepeat } from "../structures/lists.ts";
import { nameText, phaseWord } from "../survey/words.ts";
import { counted } from "../text/words.ts";
import { consensusKeyJson } from "../tx/public-key.ts";
import type { Change, Plan } from "./changes.ts";

/** A validator's part in one consumer. A key or a rate that is left out stays as it is. */
export interface Choice {
  readonly consumerId: string;
  /** Only checked, as a guard against the wrong id. */
  readonly chainId?: string | undefined;
  /** True unless given. */
  readonly optIn?: boolean | undefined;
  /** The 32 bytes of an ed25519 public key. */
  readonly key?: Uint8Array | undefined;
  readonly commissionRate?: Dec | undefined;
}

/** A choice as the chain has it. The key and the rate are absent where the validator has set none. */
export interface Standing extends Choice {
  readonly chainId: string;
  readonly optIn: boolean;
  readonly phase: ConsumerPhase;
}

export interface ValidatorFacts {
  /** All three are in bech32. A signer that is not the validator's account acts under its grant. */
  readonly signer: string;
  readonly account: string;
  readonly operator: string;
  readonly providerKey: Uint8Array;
  /** One for each choice, in their order. */
  readonly standings: readonly Standing[];
}

function changesFor(standing: Standing, choice: Choice, providerKey: Uint8Array) {
  const { optIn = true, key, commissionRate: rate } = choice;
  const signsWith = standing.key ?? providerKey;
  const isNewRate = rate && String(rate) !== String(standing.commissionRate);
  return {
    opt_in: optIn !== standing.optIn && { before: standing.optIn, after: optIn },
    key: key && !equalBytes(key, signsWith) && { before: toBase64(signsWith), after: toBase64(key) },
    commission_rate: isNewRate && { before: standing.commissionRate?.toString() ?? null, after: String(rate) },
  };
}

function refuseForbidden({ consumerId, chainId, phase }: Standing, choice: Choice, changes: readonly Change[]): void {
  if ((choice.chainId ?? chainId) !== chainId) {
    throw new ExplainedError(`chain_id: consumer ${consumerId} is ${nameText(chainId)}, and not ${choice.chainId}`, [
      "Check the consumer_id against: icsd query provider list-consumer-chains",
    ]);
  }
  const isEarlyExit = ({ after }: Change) => after === false && phase !== ConsumerPhase.LAUNCHED;
  const fixed = changes.find((change) => !isActive(phase) || isEarlyExit(change));
  if (!fixed) return;
  throw new ExplainedError(`${fixed.field} cannot change: consumer ${consumerId} is ${phaseWord(phase)}`, [
    isActive(phase) ? "A validator can opt out only after the launch." : "Take it out of the file.",
  ]);
}

function planChoice(facts: ValidatorFacts, standing: Standing, choice: Choice): { changes: Change[]; messages: Any[] } {
  const { consumerId, phase } = standing;
  const differing = changesFor(standing, choice, facts.providerKey);
  const changes = Object.entries(differing).flatMap(([name, values]) =>
    values ? [{ field: `consumer ${consumerId}: ${name}`, ...values }] : [],
  );
  const hasLeftForGood = choice.optIn === false && !isActive(phase);
  refuseForbidden(standing, choice, hasLeftForGood ? [] : changes);
  if (hasLeftForGood) return { changes: [], messages: [] };

  const about = { consumerId, providerAddr: facts.operator, signer: facts.account };
  const consumerKey = differing.key && choice.key ? stringifyJson(consensusKeyJson(choice.key)) : "";
  const rate = differing.commission_rate && choice.commissionRate;
  const [joins, leaves] = [true, false].map((after) => differing.opt_in && differing.opt_in.after === after);
  const messages = [
    joins && pack(MsgOptIn, MsgOptIn.create({ ...about, consumerKey })),
    !joins && consumerKey && pack(MsgAssignConsumerKey, MsgAssignConsumerKey.create({ ...about, consumerKey })),
    rate && pack(MsgSetConsumerCommissionRate, MsgSetConsumerCommissionRate.create({ ...about, rate })),
    leaves && pack(MsgOptOut, MsgOptOut.create(about)),
  ];
  return { changes, messages: messages.flatMap((message) => message || []) };
}

export function planValidator(facts: ValidatorFacts, choices: readonly Choice[]): Plan {
  const { signer, account, standings } = facts;
  const repeated = firstRepeat(standings.map(({ consumerId }) => consumerId));
  if (repeated !== undefined) throw new Error(`consumer ${repeated} is named twice`);
  const parts = choices.flatMap((choice, at) => (standings[at] ? planChoice(facts, standings[at], choice) : []));
  const msgs = parts.flatMap(({ messages }) => messages);
  const purpose = `change ${counted(parts.filter(({ changes }) => changes.length > 0).length, "consumer")}`;
  const messages = signer === account ? msgs : [pack(MsgExec, { grantee: signer, msgs })];
  return {
    changes: parts.flatMap(({ changes }) => changes),
    transactions: msgs.length > 0 ? [{ purpose, messages }] : [],
    proposal: [],
  };
}
