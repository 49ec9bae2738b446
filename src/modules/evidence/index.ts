import type { Module } from "../framework/module.ts";
import type { EvidenceContext } from "./context.ts";
import { punishMisbehavior } from "./double-sign.ts";
import { genesis } from "./genesis.ts";
import { messages } from "./messages.ts";
import { queries } from "./queries.ts";

export const evidenceModule: Module<EvidenceContext> = {
  name: "evidence",
  messages,
  queries,
  genesis,
  beginBlock: punishMisbehavior,
};
