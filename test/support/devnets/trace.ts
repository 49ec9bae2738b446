// Steps of traces, as a person would write them.
import type { Json, JsonObject } from "../../../src/encoding/json/value.ts";

export const step = (ActionType: string, Action: JsonObject = {}, State?: Json): JsonObject => ({
  ActionType,
  Action,
  State,
});

export const VALIDATORS = Object.entries({ alice: 500, bob: 200, carol: 300 }).map(([Id, power]) => ({
  Id,
  Allocation: 10_000_000_000,
  Stake: power * 1_000_000,
}));

export const START = step("StartChain", { Chain: "provi", Validators: VALIDATORS });

/** A Top 100 consumer by proposal 1, running and connected. */
export const launch = (ConsumerChain = "consu"): JsonObject[] => [
  step("SubmitConsumerAdditionProposal", {
    Chain: "provi",
    From: "alice",
    Deposit: 10_000_000,
    ConsumerChain,
    TopN: 100,
  }),
  step("VoteGovProposal", { Chain: "provi", PropNumber: 1, From: ["alice"], Vote: ["yes"] }),
  step("StartConsumerChain", { ConsumerChain, Validators: VALIDATORS }),
  step("ConnectConsumer", { ConsumerChain }),
];
