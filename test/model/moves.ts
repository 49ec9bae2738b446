// The moves of a history, and the trace steps that carry each out.
import type { JsonObject } from "../../src/encoding/json/value.ts";
import type { Session } from "./session.ts";
import * as terms from "./terms.ts";
import { ANCHOR, type Input, type Protocol, TOKENS_PER_POWER, totalOf, VALIDATORS } from "./terms.ts";

export type Move =
  | Extract<Input, { kind: "delegate" | "undelegate" | "unjail" | "optIn" | "optOut" | "assign" }>
  | { kind: "launch" | "topN"; consumer: string; topN: number }
  | { kind: "connect" | "stop" | "sendChanges" | "sendReports"; consumer: string }
  | { kind: "downtime"; consumer: string; validator: string }
  | { kind: "wait"; blocks: number }
  | { kind: "skip"; seconds: number }
  /** To just before the next thing that is due, and then across it a second at a time. */
  | { kind: "approach" };

export interface Step {
  readonly ActionType: string;
  readonly Action: JsonObject;
  /** What its transaction means to the model. */
  readonly inputs?: readonly Input[];
}

/** A consumer's client of the provider is updated after each skip, and must outlive it. */
const LONGEST_SKIP = 2 * terms.HOUR;
const MAX_UNBONDINGS = 7;
/** More than the blocks of any one move take. */
const MOVE_SECONDS = 40;
const SECONDS_TO_SPAWN = 15;

const step = (ActionType: string, Action: JsonObject, ...inputs: Input[]): Step => ({ ActionType, Action, inputs });
const genesisChanges = (changes: Record<string, string | number>) =>
  Object.entries(changes)
    .map(([path, value]) => `.app_state.${path} = "${value}"`)
    .join(" | ");
const owner = (consumer: string) => ({ Chain: "provi", From: ANCHOR, ConsumerChain: consumer });
export const wait = (blocks: number) => step("Advance", { Blocks: blocks });
export const carry = (From: string, To: string) => step("CarryPackets", { From, To });

export const CHAINS = { provi: { VotingWaitTime: terms.VOTING } };

export function opening(protocol: Protocol): Step[] {
  const timeouts = {
    "classic.params.init_timeout_period": `${terms.INIT_TIMEOUT}s`,
    "classic.params.vsc_timeout_period": `${terms.VSC_TIMEOUT}s`,
  };
  const GenesisChanges = genesisChanges({
    "staking.params.unbonding_time": `${terms.UNBONDING}s`,
    "gov.params.voting_period": `${terms.VOTING}s`,
    "gov.params.expedited_voting_period": "1s",
    "gov.params.quorum": "0.001",
    "provider.params.blocks_per_epoch": terms.EPOCH_BLOCKS[protocol],
    "provider.params.slash_meter_replenish_fraction": 1 / terms.METER_DIVISOR,
    "provider.params.slash_meter_replenish_period": `${terms.METER_PERIOD}s`,
    ...(protocol === "classic" && timeouts),
  });
  const Validators = VALIDATORS.map((Id) => ({
    Id,
    Allocation: 10_000 * TOKENS_PER_POWER,
    Stake: terms.GENESIS_POWERS[Id] * TOKENS_PER_POWER,
  }));
  return [
    step("StartChain", { Chain: "provi", Validators, GenesisChanges, Classic: protocol === "classic" }),
    ...terms.CONSUMERS.map((consumer) => step("CreateConsumerChain", owner(consumer))),
  ];
}

function* byVote(session: Session, action: string, fields: JsonObject, input: Extract<Input, { consumer: string }>) {
  const { consumer } = input;
  if (!session.model.consumers[consumer].isGoverned) {
    yield step("UpdateConsumerChain", { ...owner(consumer), NewOwner: "gov" }, { kind: "handOver", consumer });
  }
  yield step(action, { ...owner(consumer), Deposit: 10 * TOKENS_PER_POWER, ...fields }, input);
  yield step("VoteGovProposal", { Chain: "provi", From: [ANCHOR], Vote: ["yes"], PropNumber: ++session.proposals });
}

const setTopN = (session: Session, consumer: string, topN: number) =>
  byVote(session, "SubmitConsumerModificationProposal", { TopN: topN }, { kind: "proposeTopN", consumer, topN });

function* launch(session: Session, { consumer, topN }) {
  yield step("OptIn", { Chain: consumer, Validator: ANCHOR }, { kind: "optIn", consumer, validator: ANCHOR });
  // With a Top N, the vote must end before the launch.
  const spawnTime = Math.ceil(session.model.time) + (topN > 0 ? SECONDS_TO_SPAWN : 0);
  const InitParams = { SpawnTime: spawnTime * 1000 };
  yield step("UpdateConsumerChain", { ...owner(consumer), InitParams }, { kind: "schedule", consumer, spawnTime });
  if (topN > 0) yield* setTopN(session, consumer, topN);
  const GenesisChanges = genesisChanges({ "ccvconsumer.params.unbonding_period": `${terms.CONSUMER_UNBONDING}s` });
  yield step("StartConsumerChain", { ConsumerChain: consumer, GenesisChanges });
}

function* skip(session: Session, seconds: number) {
  yield step("Advance", { Time: `${seconds}s` });
  for (const name of session.started.filter((name) => session.model.consumers[name].phase !== "deleted")) {
    yield step("UpdateClient", { From: "provi", To: name });
  }
}

function* approach(session: Session) {
  const dueTime = Math.min(...session.model.dueTimes().filter((time) => time > session.model.time));
  // A skip is followed by a block, and the relayer's few.
  const distance = () => Math.floor(dueTime - session.nextBlockTime) - terms.CONSUMERS.length - 2;
  while (distance() > 0) yield* skip(session, Math.min(distance(), LONGEST_SKIP));
  while (session.model.time <= dueTime) yield wait(1);
}

const scripts: { [Kind in Move["kind"]]: (session: Session, move) => Iterable<Step> } = {
  delegate: (_, move) => [
    step("DelegateTokens", { Chain: "provi", From: move.validator, To: move.validator, Amount: move.tokens }, move),
  ],
  undelegate(_, move) {
    const { validator, tokens } = move;
    return [step("UnbondTokens", { Chain: "provi", Sender: validator, UnbondFrom: validator, Amount: tokens }, move)];
  },
  unjail: (_, move) => [step("UnjailValidator", { Provider: "provi", Validator: move.validator }, move)],
  optIn: (_, move) => [step("OptIn", { Chain: move.consumer, Validator: move.validator }, move)],
  optOut: (_, move) => [step("OptOut", { Chain: move.consumer, Validator: move.validator }, move)],
  assign: (_, move) => [
    step("AssignConsumerPubKey", { Chain: move.consumer, Validator: move.validator, KeyName: move.key }, move),
  ],
  launch,
  topN: (session, { consumer, topN }) => setTopN(session, consumer, topN),
  connect: (_, { consumer }) => [step("ConnectConsumer", { ConsumerChain: consumer })],
  stop: (session, { consumer }) =>
    session.model.consumers[consumer].isGoverned
      ? byVote(session, "SubmitConsumerRemovalProposal", {}, { kind: "proposeStop", consumer })
      : [step("RemoveConsumerChain", owner(consumer), { kind: "stop", consumer })],
  sendChanges: (_, { consumer }) => [carry("provi", consumer)],
  sendReports: (_, { consumer }) => [carry(consumer, "provi")],
  downtime: (_, { consumer, validator }) => [step("DowntimeSlash", { Chain: consumer, Validator: validator })],
  wait: (_, { blocks }) => [wait(blocks)],
  skip: (session, { seconds }) => skip(session, seconds),
  approach,
};

/** Lazily: each step is worked out once the one before it has been played. */
export const stepsOf = (session: Session, move: Move): Iterable<Step> => scripts[move.kind](session, move);

/** The chain must go on without it, under each of the sets that are on their way to consensus. */
function canGoDown(session: Session, consumer: string, validator: string): boolean {
  return session.comingShares(consumer, validator).every(({ own, set }) => own > 0 && 3 * own < totalOf(set));
}

/** A relayer would only find the channel closed half way through. */
function willLast({ model, nextBlockTime }: Session, name: string): boolean {
  const { phase, dueTime } = model.consumers[name];
  const end = model.protocol === "classic" ? model.deadlineOf(name) : dueTime;
  return (phase === "launched" || phase === "stopped") && end > nextBlockTime + MOVE_SECONDS;
}

/** Whether a move can be made at all. One that the provider would refuse can: the refusal is then expected. */
export function isPossible(session: Session, move: Move): boolean {
  const { model } = session;
  const consumer = "consumer" in move ? model.consumers[move.consumer] : undefined;
  const runs = () => consumer?.phase === "launched" && willLast(session, move.consumer);
  switch (move.kind) {
    case "undelegate":
      return (
        model.tokens[move.validator] - move.tokens >= TOKENS_PER_POWER &&
        model.unbondings.filter(({ validator }) => validator === move.validator).length < MAX_UNBONDINGS
      );
    case "unjail":
      return model.jailed.has(move.validator);
    case "launch":
      return consumer.phase === "registered";
    case "topN":
      return runs() && consumer.topN !== move.topN;
    case "connect":
      return runs() && !consumer.isConnected;
    case "stop":
      return runs();
    case "sendChanges":
    case "sendReports":
      return consumer.isConnected && willLast(session, move.consumer);
    case "downtime":
      return runs() && canGoDown(session, move.consumer, move.validator);
    case "approach":
      return model.dueTimes().some((time) => time > model.time && Number.isFinite(time));
    default:
      return true;
  }
}
