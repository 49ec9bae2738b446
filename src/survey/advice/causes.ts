// Why the chain refused a message, in its sender's terms. Nothing here decides whether it does.
import { MsgCreateConsumer, MsgOptOut, MsgRemoveConsumer, MsgUpdateConsumer } from "#proto/ccv/provider-tx";
import { governanceOf } from "../../crypto/address.ts";
import { unpack } from "../../encoding/protobuf/any.ts";
import { requireType } from "../../encoding/protobuf/registry.ts";
import { formatTimeToSecond, ZERO_TIME } from "../../encoding/time.ts";
import type { ErrorKind } from "../../errors/chain-error.ts";
import { invalidSigner } from "../../modules/framework/authority.ts";
import { asProviderAddress, consumerAddressOf, parseConsumerKey } from "../../modules/provider/consumer-key.ts";
import { errors as provider } from "../../modules/provider/errors.ts";
import { isActive } from "../../modules/provider/phases.ts";
import { errors as staking } from "../../modules/staking/errors.ts";
import { assignerOn } from "../signers.ts";
import type { ProviderView } from "../view.ts";
import { consumerText, keyText, phaseWord, validatorText } from "../words.ts";
import { fieldText, REVISION, revisionMismatch } from "./consumer-values.ts";
import { FIND_ID, NEW_KEY } from "./finding.ts";
import { choiceIn, consumerIdIn, keyIn, type Step } from "./foresight.ts";
import { endsAs, remediesFor } from "./remedies.ts";
import type { WrittenFields } from "./written.ts";

/** A clause, and then what to do. */
export type Cause = readonly [string, ...string[]];

interface Refused extends Step {
  readonly view: ProviderView;
  readonly log: string;
  readonly written: WrittenFields | undefined;
}

/** `undefined` where the facts do not bear the cause out, as when an earlier message brought it about. */
type Explain = (refused: Refused) => Cause | undefined | Promise<Cause | undefined>;

const wrongPhase: Explain = ({ message, before }) => {
  if (before === null) return [`there is no consumer ${consumerIdIn(message)}`, FIND_ID];
  if (!before) return undefined;
  const [name, phase] = [consumerText(before.consumer), phaseWord(before.consumer.phase)];
  if (!isActive(before.consumer.phase)) return [`${name} is ${phase}`, FIND_ID];
  if (unpack(MsgOptOut, message))
    return [`${name} has not launched`, "Opt out once it has. An opt-in stands until then."];
  if (!unpack(MsgRemoveConsumer, message)) return undefined;
  const hint = `To call off a launch, set spawn_time to ${formatTimeToSecond(ZERO_TIME)}.`;
  return [`${name} is ${phase}, and only a launched one can be removed`, hint];
};

const tooLateFor =
  (field: string): Explain =>
  ({ before }) =>
    before
      ? [`${consumerText(before.consumer)} has launched, so it takes no ${field}`, "Leave that out of the file."]
      : undefined;

const handOver = (view: ProviderView): string =>
  `Its owner must first send an update-consumer that sets new_owner_address to ${governanceOf(view.addresses)}.`;

const wrongOwner: Explain = ({ view, before, path }) => {
  if (!before) return undefined;
  const { consumer } = before;
  const cause = `${consumerText(consumer)} belongs to ${consumer.owner}`;
  if (path !== "") return [cause, handOver(view)];
  return consumer.owner === governanceOf(view.addresses)
    ? [cause, "That is governance, so put the message in a proposal: icsd tx gov submit-proposal FILE --from KEY"]
    : [cause, "Sign with that account's key."];
};

const notFromGovernance: Explain = ({ view, message, path }) => {
  if (path === "") return undefined;
  const field = `${path}.${requireType(message.typeUrl).fields.find(({ signer }) => signer)?.name}`;
  return [
    `${field} is not governance, which sends a proposal's messages`,
    `Set ${field} to ${governanceOf(view.addresses)}.`,
  ];
};

const wrongRevision: Explain = ({ message, before, written }) => {
  const [creation, update] = [unpack(MsgCreateConsumer, message), unpack(MsgUpdateConsumer, message)];
  const chainId = creation?.chainId ?? (update?.newChainId.trim() ? update.newChainId : before?.consumer.chainId);
  const start = (creation ?? update)?.initializationParameters;
  const source = start ? fieldText(REVISION, written) : "without initialization_parameters the revision_number";
  return chainId ? revisionMismatch(chainId, start?.initialHeight.revisionNumber ?? 1n, source) : undefined;
};

const keyInUse: Explain = async ({ view, message, before, validator }) => {
  if (!before || !validator) return undefined;
  const [key, assigned] = [parseConsumerKey(keyIn(message)), before.seating.assignedKeys.get(validator.address)];
  if (assigned && keyText(assigned) === keyText(key)) {
    return ["the validator has assigned this key already", "It stays assigned, so an opt-in needs no key."];
  }
  const { format } = view.addresses.consensus;
  const address = format(asProviderAddress(consumerAddressOf(key)));
  const assigner = await assignerOn(await view.node(), before.consumer.id, address);
  if (assigner === format(validator.address)) {
    return ["the validator replaced this key, which stays in use for an unbonding period", NEW_KEY];
  }
  const holder = (await view.validators()).find((each) => format(each.address) === (assigner || address));
  return holder && [`the key is ${assigner ? "in use by" : "the provider key of"} ${validatorText(holder)}`, NEW_KEY];
};

const obliged: Explain = ({ log, before }) => {
  const [, power, threshold] = /power \((\d+)\).* at least (\d+) power/.exec(log) ?? [];
  if (before?.seating.isClassic) {
    return ["on a classic provider every bonded validator secures every consumer", "Keep its node running."];
  }
  if (!before || !threshold) return undefined;
  return [
    `${consumerText(before.consumer)} is a Top ${before.consumer.powerShaping.topN} chain, and this validator cannot opt out`,
    `Its power is ${power}, and all with ${threshold} or more must validate. Keep its node running.`,
  ];
};

const noValidator: Explain = ({ message }) => {
  const choice = choiceIn(message);
  return choice && [`${choice.providerAddr} is not a validator`, "Sign with the key that made the validator."];
};

const ONLY_GOVERNANCE = "only governance may own a Top N chain";

/** The first that fits and has something to say is taken. */
const EXPLANATIONS: readonly (readonly [ErrorKind | RegExp, Explain])[] = [
  [/cannot update chain id of a non-prelaunched/, tooLateFor("new_chain_id")],
  [/cannot update the initialization parameters/, tooLateFor("initialization_parameters")],
  [/invalid new chain id/, () => ["new_chain_id is too long, or is reserved", "Choose another."]],
  [/doesn't match revision number/, wrongRevision],
  [/expected owner address/, wrongOwner],
  [provider.invalidPhase, wrongPhase],
  [provider.unknownConsumerId, wrongPhase],
  [provider.noOwnerAddress, wrongPhase],
  [provider.consumerKeyInUse, keyInUse],
  [
    provider.defaultKeyAssignment,
    () => ["this is the validator's provider key, which it uses on the consumer by default", NEW_KEY],
  ],
  [provider.cannotOptOutFromTopN, obliged],
  [provider.invalidTransformToTopN, ({ view }) => [ONLY_GOVERNANCE, handOver(view), "Then set top_N by proposal."]],
  [provider.invalidTransformToOptIn, () => [ONLY_GOVERNANCE, "Set top_N to 0 in the same update."]],
  [staking.noValidator, noValidator],
  [invalidSigner, notFromGovernance],
];

/** The chain's own words stand where there are no better, or where the node does not give the facts for them. */
export async function causeOf(view: ProviderView, log: string, step?: Step, written?: WrittenFields): Promise<Cause> {
  for (const [sign, explain] of EXPLANATIONS) {
    if (!step || !(sign instanceof RegExp ? sign.test(log) : endsAs(log, sign))) continue;
    const cause = await (async () => explain({ ...step, view, log, written }))().catch(() => undefined);
    if (cause) return cause;
  }
  return [log, ...remediesFor(log)];
}
