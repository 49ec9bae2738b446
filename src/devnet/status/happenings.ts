import type { Tip } from "#proto/icsd/engine";
import { parseTime } from "../../encoding/time.ts";
import { bounceText } from "../../survey/downtime.ts";
import { listConsumers, listProposals } from "../../survey/overview.ts";
import type { ClientStatus, ConsumerRow, ProposalRow } from "../../survey/rows.ts";
import { consumerKind } from "../../text/words.ts";
import type { BouncedReport, Happening, Outcome, SignerStatus, ValidatorStatus } from "../devnet.ts";
import { guestName, type Network, type Running } from "../network.ts";
import { surveyClients } from "./guest.ts";
import { positionOf, surveyValidators, viewOf } from "./provider.ts";
import { surveyBounces, surveySigners } from "./signers.ts";

/** What it means that a consumer has come to each phase. */
const CONSUMER_NEWS: Readonly<Record<string, string>> = {
  registered: "did not launch, and is registered again",
  initialized: "waits for its spawn time",
  launched: "launched",
  stopped: "stopped",
  deleted: "was removed",
};

const PROPOSAL_NEWS: Readonly<Record<string, string>> = {
  passed: "passed",
  rejected: "was rejected",
  failed: "failed",
};

function consumerNews(before: ConsumerRow | undefined, after: ConsumerRow): string[] {
  const subject = `Consumer ${after.id} (${after.chain_id})`;
  const news: string[] = [];
  if (before && before.phase !== after.phase) news.push(`${subject} ${CONSUMER_NEWS[after.phase]}`);
  if (before && before.top_n !== after.top_n) news.push(`${subject} is now ${consumerKind(after.top_n)}`);
  return news;
}

function proposalNews(before: ProposalRow | undefined, after: ProposalRow): string[] {
  const news = before?.status === after.status ? undefined : PROPOSAL_NEWS[after.status];
  return news ? [`Proposal ${after.id} (${after.title}) ${news}${after.reason && `: ${after.reason}`}`] : [];
}

function validatorNews(before: ValidatorStatus | undefined, after: ValidatorStatus): string[] {
  if (!before || before.standing === after.standing) return [];
  const slashed = BigInt(before.tokens) - BigInt(after.tokens);
  const isPunished = after.standing === "jailed" || after.standing === "tombstoned";
  const loss = isPunished && slashed > 0n ? `, and lost ${slashed} of its ${before.tokens} tokens` : "";
  return [`Validator ${after.name} is now ${after.standing}${loss}`];
}

function changes<T>(
  before: readonly T[],
  after: readonly T[],
  identify: (item: T) => string,
  news: (before: T | undefined, after: T) => string[],
): string[] {
  const earlier = new Map(before.map((item) => [identify(item), item]));
  return after.flatMap((item) => news(earlier.get(identify(item)), item));
}

function signerNews(before: SignerStatus | undefined, after: SignerStatus): string[] {
  const { name, power, consensus_address, has_key } = after;
  const isNewKey = before?.consensus_address !== consensus_address;
  const news = before ? [] : [`${name} joined, with power ${power}`];
  if (before && isNewKey) news.push(`${name} signs with a new key`);
  if (before && before.power !== power) news.push(`${name} went from power ${before.power} to ${power}`);
  if (isNewKey && !has_key) news.push(`${name} counts as down, since its private key is not in this home`);
  return news;
}

function clientNews(before: ClientStatus | undefined, { id, host, status }: ClientStatus): string[] {
  if (before?.status !== "active" || status !== "expired") return [];
  return [`${host === "guest" ? "its client of the provider" : "the provider's client of it"}, ${id}, expired`];
}

const bounceNews = (before: BouncedReport | undefined, { name, retry_time }: BouncedReport): string[] =>
  before?.retry_time === retry_time ? [] : [`the report that ${name} is down ${bounceText(parseTime(retry_time))}`];

interface GuestSurvey {
  readonly chain: string;
  readonly signers: readonly SignerStatus[];
  readonly clients: readonly ClientStatus[];
  readonly bounces: readonly BouncedReport[];
  readonly tip: Tip;
}

function guestNews(
  before: GuestSurvey | undefined,
  { chain, signers: present, clients, bounces, tip }: GuestSurvey,
): string[] {
  if (!before) return [];
  // The provider forgets whose a key was when it removes the consumer.
  const names = new Map(before.signers.map(({ consensus_address, name }) => [consensus_address, name]));
  const signers = present.map((signer) => ({ ...signer, name: names.get(signer.consensus_address) ?? signer.name }));
  const left = before.signers.filter(({ name }) => !signers.some((signer) => signer.name === name));
  const news = [
    ...changes(before.signers, signers, ({ name }) => name, signerNews),
    ...left.map(({ name }) => `${name} left`),
    ...changes(before.clients, clients, ({ host }) => host, clientNews),
    ...changes(before.bounces, bounces, ({ name }) => name, bounceNews),
    ...new Set(tip.notes.filter(({ height }) => height >= before.tip.nextHeight).map(({ text }) => text)),
  ];
  return news.map((text) => `${chain}: ${text}`);
}

async function survey(network: Network) {
  const { provider } = network;
  const validators = await surveyValidators(provider);
  const surveyOf = async (running: Running): Promise<GuestSurvey> => ({
    chain: guestName(running.guest),
    signers: await surveySigners(network, running, validators),
    clients: await surveyClients(network, running).catch(() => []),
    bounces: await surveyBounces(network, running, validators).catch(() => []),
    tip: running.chain.engine.chain.tip,
  });
  return {
    height: provider.engine.chain.height,
    proposals: await listProposals(provider.node),
    consumers: await listConsumers(viewOf(provider)),
    validators,
    guests: await Promise.all((await network.running()).map(surveyOf)),
  };
}

/** Takes a step, and tells what it changed. It compares the two ends, so a long step costs no more than a short one. */
export async function observe(network: Network, step: () => Promise<unknown>): Promise<Outcome> {
  const local = network.provider;
  const before = await survey(network);
  await step();
  const after = await survey(network);

  const byId = ({ id }: { id: string }) => id;
  const dropped = before.proposals
    .filter(({ id }) => !after.proposals.some((proposal) => proposal.id === id))
    .map(({ id, title }) => `Proposal ${id} (${title}) was dropped: its deposit was not met in time`);
  const notes = local.engine.chain.tip.notes.filter(({ height }) => height > before.height);
  const validators = changes(before.validators, after.validators, (v) => v.operator_address, validatorNews);
  const guests = changes(before.guests, after.guests, ({ chain }) => chain, guestNews);
  const as = (kind: Happening["kind"], texts: string[]) => texts.map((text) => ({ kind, text }));
  return {
    ...positionOf(local.engine),
    blocks: Number(after.height - before.height),
    happenings: [
      ...as("proposal", [...changes(before.proposals, after.proposals, byId, proposalNews), ...dropped]),
      ...as("consumer", changes(before.consumers, after.consumers, byId, consumerNews)),
      ...as("validator", validators),
      ...as("consumer", guests),
      ...as("note", [...notes.map(({ height, text }) => `Block ${height}: ${text}`), ...network.takeTroubles()]),
    ],
  };
}
