import { ConsumerPhase } from "#proto/ccv/provider";
import { Query as SlashingQuery } from "#proto/cosmos/slashing";
import type { PublicKey } from "#proto/tendermint/crypto";
import { formatTime, parseTime, ZERO_TIME } from "../../encoding/time.ts";
import { consumerAddressOf } from "../../modules/provider/consumer-key.ts";
import { state } from "../../modules/provider/state.ts";
import { missesOf, missProblems, reportText } from "../downtime.ts";
import { ownerOf, type Reading, readConsumer } from "../key-stage.ts";
import { type Problem, problem } from "../problems.ts";
import type { ConsumerNodes } from "../sight.ts";
import { readEntries } from "../store.ts";
import type { Entrant, ProviderView } from "../view.ts";
import { keyText, nameText, timeText } from "../words.ts";
import { concernTest } from "./concerns.ts";
import { type Duty, dutyOn, type Keys, keysOf, noDuty } from "./duty.ts";
import { readHealth } from "./health.ts";
import { type KeyedDuty, nodeKeyProblems } from "./node-key.ts";
import { type Inquiry, verdict } from "./verdict.ts";

/** `validator status -o json`. */
export type ValidatorStatus = Awaited<ReturnType<typeof validatorStatus>>;

export interface ValidatorInquiry extends Inquiry {
  /** The public key of one of the validator's nodes. */
  readonly nodeKey?: PublicKey | undefined;
  /** The ids of the only consumers to look at. None stands for all. */
  readonly only?: readonly string[];
}

async function standingOnProvider(view: ProviderView, { address, jailed, bonded }: Entrant) {
  if (!bonded) return jailed ? "jailed" : "not bonded";
  return (await view.roster()).active.some((other) => other.address === address) ? "active" : "inactive";
}

async function conductOnProvider(view: ProviderView, validator: Entrant) {
  const [standing, { params }, reply] = await Promise.all([
    standingOnProvider(view, validator),
    view.ask(SlashingQuery.params, {}),
    view.find(SlashingQuery.signingInfo, { consAddress: view.addresses.consensus.format(validator.address) }),
  ]);
  const info = reply?.valSigningInfo;
  const tombstoned = info?.tombstoned ?? false;
  // One that was jailed for too little stake of its own has no term.
  const hasTerm = info && validator.jailed && !tombstoned && info.jailedUntil > 0n;
  return {
    standing,
    tombstoned,
    jailed_until: hasTerm ? formatTime(info.jailedUntil) : null,
    missed_blocks: info && standing === "active" ? missesOf(info, params) : null,
  };
}

function conductProblems(name: string, conduct: Awaited<ReturnType<typeof conductOnProvider>>, now: bigint): Problem[] {
  const { standing, tombstoned, jailed_until, missed_blocks } = conduct;
  if (tombstoned)
    return [problem("tombstoned", null, `${name} is tombstoned for double signing, and can never return.`)];
  if (standing !== "jailed") return missProblems(null, name, missed_blocks);
  const term = jailed_until ? `, with a term that ends at ${timeText(parseTime(jailed_until), now)}` : "";
  return [problem("jailed", null, `${name} is jailed${term}. It stays so until it sends \`tx slashing unjail\`.`)];
}

function dutyProblems(reading: Reading, validator: Entrant, duty: Duty, { isInDoubt }: Keys): Problem[] {
  const [id, name] = [duty.consumer_id, nameText(validator.moniker)];
  const reports = reading.sight?.reports.filter(({ signer }) => ownerOf(reading, signer) === validator.address) ?? [];
  const doubt = reading.held
    ? "The consumer signs with a key whose owner the provider has forgotten. Give the old node's key as --key."
    : "Changes are on their way, and the provider's node has pruned the set before them. Give --consumer-node.";
  const change = `A key change is under way: the new key is ${duty.next_key_stage}. Run both nodes until it signs.`;
  return [
    ...missProblems(id, name, duty.missed_blocks),
    // The consumer clears the count of missed blocks when it reports them.
    ...reports.map((it) =>
      problem("downtime_reported", id, `${name} is reported as down. The report ${reportText(it)}.`),
    ),
    ...(isInDoubt ? [problem("key_unknown", id, `Which key must sign is not known. ${doubt}`)] : []),
    ...(duty.next_key ? [problem("key_changing", id, change)] : []),
  ];
}

async function examine(view: ProviderView, id: string, validator: Entrant, nodes: ConsumerNodes, nodeKey?: PublicKey) {
  const reading = await readConsumer(view, id, nodes);
  const [health, keys] = await Promise.all([
    readHealth(view, reading, nodes),
    keysOf(view, reading, validator, nodeKey),
  ]);
  const duty = await dutyOn(view, reading, health, validator, keys, nodeKey);
  // The troubles of a chain that it need not sign are not a validator's.
  const shared = duty.must_sign === "no" ? health.problems.filter((found) => found === reading.fault) : health.problems;
  return {
    duty,
    wasAssigned: nodeKey !== undefined && reading.assigners.get(consumerAddressOf(nodeKey)) === validator.address,
    problems: [...dutyProblems(reading, validator, duty, keys), ...shared],
  };
}

async function examineAll(view: ProviderView, validator: Entrant, { nodes, nodeKey, only = [] }: ValidatorInquiry) {
  const [all, mayConcern, initializations] = await Promise.all([
    view.consumers(),
    concernTest(view, validator),
    readEntries(await view.node(), state.initialization),
  ]);
  // An id that names no consumer would otherwise pass for one with nothing wrong.
  for (const id of [...nodes.keys(), ...only]) {
    if (!all.some(({ consumerId }) => consumerId === id)) await view.consumer(id);
  }
  const spawnTimes = new Map<string, bigint>(initializations.map(([id, { spawnTime }]) => [id, spawnTime]));
  const results: (KeyedDuty & { problems: Problem[] })[] = [];
  // One at a time: a public node turns away a caller that asks for everything at once.
  for (const listed of all) {
    const { consumerId: id, chainId, phase } = listed;
    if (phase === ConsumerPhase.DELETED || (only.length > 0 && !only.includes(id))) continue;
    if (mayConcern(listed) || (nodes.has(id) && phase === ConsumerPhase.LAUNCHED)) {
      results.push(await examine(view, id, validator, nodes, nodeKey));
    } else {
      const duty = noDuty({ id, chainId, phase, spawnTime: spawnTimes.get(id) ?? ZERO_TIME }, validator, nodeKey);
      results.push({ duty, wasAssigned: false, problems: [] });
    }
  }
  return results;
}

export async function validatorStatus(view: ProviderView, validator: Entrant, inquiry: ValidatorInquiry) {
  const [results, conduct, latest, epoch, now] = await Promise.all([
    examineAll(view, validator, inquiry),
    conductOnProvider(view, validator),
    view.latest(),
    view.nextEpoch(),
    view.now(),
  ]);
  const [providerKey, nodeKey] = [keyText(validator.publicKey), inquiry.nodeKey && keyText(inquiry.nodeKey)];
  return {
    moniker: validator.moniker,
    operator_address: validator.operator,
    provider_address: view.addresses.consensus.format(validator.address),
    provider_key: providerKey,
    ...conduct,
    power: String(validator.power),
    height: String(latest.height),
    time: formatTime(now),
    next_epoch_height: String(epoch.height),
    node_key: nodeKey ?? null,
    consumers: results.map(({ duty }) => duty),
    problems: await verdict(view, inquiry, [
      ...conductProblems(nameText(validator.moniker), conduct, now),
      ...(nodeKey ? nodeKeyProblems(results, nodeKey === providerKey) : []),
      ...results.flatMap(({ problems }) => problems),
    ]),
  };
}
