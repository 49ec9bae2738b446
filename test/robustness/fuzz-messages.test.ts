// Each chain of the tour is replayed. Before each of its transactions, forks of the chain get damaged copies of it.
import assert from "node:assert/strict";
import { test } from "node:test";
import { MsgSend } from "#proto/cosmos/bank";
import { Equivocation, MsgSubmitEvidence } from "#proto/cosmos/evidence";
import { Tx } from "#proto/cosmos/tx";
import { MsgChannelCloseInit } from "#proto/ibc/channel";
import { equalBytes, toHex } from "../../src/encoding/bytes.ts";
import { Any, pack } from "../../src/encoding/protobuf/any.ts";
import { findType } from "../../src/encoding/protobuf/registry.ts";
import { Database } from "../../src/store/database/database.ts";
import { memoryBackend } from "../../src/store/database/memory.ts";
import { bob, msg } from "../support/chains/chain.ts";
import { forkOf, openChain } from "../support/fuzz/chain-fork.ts";
import { diceFor } from "../support/fuzz/dice.ts";
import { faultList, scaled } from "../support/fuzz/mutations.ts";
import { parameterMessages, plausibleMessages, routesOf } from "../support/fuzz/plausible-message.ts";
import { takeTour } from "./tour/index.ts";

/** For a type's first appearance on any chain, and for each later one. */
const [FIRST_MUTANTS, LATER_MUTANTS] = [scaled(3), scaled(0.05)];
/** How many of the tour's later transactions follow a mutant that was accepted. */
const SEQUEL = Math.min(scaled(3), 8);
/** Where it is set, only the types whose names match are damaged. */
const ONLY = process.env.FUZZ_TYPES;

const chains = await takeTour();
const [met, accepted, acceptedDamaged] = [new Set<string>(), new Set<string>(), new Set<string>()];

function historyOf({ engine: { chain } }) {
  return Array.from({ length: Number(chain.height - chain.tip.earliestHeight) }, (_, index) => {
    const { block, results } = chain.archive.executed(chain.tip.earliestHeight + BigInt(index + 1));
    const validators = chain.validatorsAt(block.header.height);
    return {
      ...{ time: block.header.time, contents: block, appHash: results.appHash },
      messages: block.txs.flatMap((tx) => Tx.decode(tx).body.messages),
      down: block.absent.map((place) => toHex(validators[place].address)),
    };
  });
}

/** Messages that can do nothing but spend the same signers' sequences. A new consumer takes only IBC's. */
const futileTwinOf = ({ app, signersFor }, messages) =>
  signersFor(messages)
    .map((signer) => app.view().addresses.account.format(signer))
    .map((signer) => msg(MsgChannelCloseInit, { portId: "transfer", channelId: "channel-999", signer }));

/** Says whether the messages were accepted. If so the chain must get through the sequel, and if not it must be unchanged. */
async function attempt(database, faults, { messages, time, sequel, input }): Promise<boolean> {
  const fork = await forkOf(database, faults, input);
  const { code, log, events, appHash } = await fork.block(messages, time);
  if (code === 0) {
    for (const later of sequel) await fork.block(later.messages, later.time);
    await fork.settle();
    return true;
  }
  const twin = await forkOf(database, faults, input);
  const unchanged = await twin.block(events.length > 0 ? futileTwinOf(twin, messages) : [], time);
  if (!equalBytes(unchanged.appHash, appHash)) faults.add(`the state changed, although: ${log}`, input);
  return false;
}

/** What tells a mutant from its original, for the report of a fault. */
function differences(type, before, after, path = ""): string[] {
  const inner = type === Any && before?.typeUrl === after?.typeUrl && findType(before?.typeUrl ?? "");
  if (inner) return differences(inner, inner.decode(before.value), inner.decode(after.value), `${path} ${inner.name}`);
  const show = (value) => JSON.stringify(value, (_, item) => (typeof item === "bigint" ? String(item) : item));
  if (show(before) === show(after)) return [];
  if (!type?.fields || !before || !after || Array.isArray(after)) return [`${path} = ${show(after)}`];
  return type.fields.flatMap(({ property: key, type }) => differences(type, before[key], after[key], `${path}.${key}`));
}

async function fuzz({ database, faults, dice, mutated }, trial): Promise<void> {
  for (const [index, message] of trial.messages.entries()) {
    const count = met.has(message.typeUrl) ? LATER_MUTANTS : FIRST_MUTANTS;
    met.add(message.typeUrl);
    if (ONLY && !message.typeUrl.match(ONLY)) continue;
    for (let left = count; dice.chance(left); left--) {
      const mutant = dice.chance(0.8) ? mutated(message) : mutated(mutated(message));
      if (equalBytes(mutant.value, message.value)) continue;
      const [messages, input] = [trial.messages.with(index, mutant), differences(Any, message, mutant)];
      if (await attempt(database, faults, { ...trial, messages, input })) acceptedDamaged.add(message.typeUrl);
    }
  }
}

/** What the tour could not send: parameters, since a consumer has no governance, and evidence, which is always refused. */
async function fuzzBesideTour(bench, app, trial): Promise<void> {
  for (const message of parameterMessages(app)) {
    const good = { ...trial, messages: [message], sequel: [], input: message.typeUrl };
    if (!accepted.has(message.typeUrl) && (await attempt(bench.database, bench.faults, good)))
      accepted.add(message.typeUrl);
    // New parameters bear on every later transaction, and not only on the next few.
    const sequel = trial.sequel.filter(() => bench.dice.chance(Math.min(scaled(0.15), 0.6)));
    await fuzz(bench, { ...good, sequel });
  }
  const { addresses } = app.view();
  const offence = {
    height: 1n,
    time: trial.time,
    power: 1n,
    consensusAddress: addresses.consensus.format(bob.consensus),
  };
  const submitter = MsgSend.decode(trial.messages[0].value).fromAddress;
  await fuzz(bench, {
    ...trial,
    messages: [pack(MsgSubmitEvidence, { submitter, evidence: pack(Equivocation, offence) })],
  });
}

for (const [kind, toured] of chains) {
  test(`${kind}: no damaged message crashes the app or halts the chain, and one that is refused changes nothing`, async () => {
    const [dice, faults, database] = [diceFor(kind), faultList(), new Database(memoryBackend())];
    const bench = { database, faults, dice, ...plausibleMessages(toured.engine.chain.app.current, dice) };
    const [history, replay] = [
      historyOf(toured),
      await openChain(database, { genesis: toured.engine.options.genesis }),
    ];
    const firstPayment = history.find(({ messages }) => messages[0]?.typeUrl === MsgSend.typeUrl);

    for (const [index, step] of history.entries()) {
      const later = history.slice(index + 1).filter(({ messages }) => messages.length > 0);
      replay.archive.writeTip(replay.tip);
      if (step === firstPayment) await fuzzBesideTour(bench, replay.app.current, { ...step, sequel: later });
      await fuzz(bench, { ...step, sequel: later.slice(0, SEQUEL) });

      replay.tip = { ...replay.tip, down: step.down };
      const { results } = await replay.extend(step.time, step.contents);
      assert.equal(toHex(results.appHash), toHex(step.appHash), "the replay is the chain that was toured");
      if (results.txResults[0]?.code === 0) for (const { typeUrl } of step.messages) accepted.add(typeUrl);
    }
    faults.requireNone();
  });
}

test("every type of message was damaged, in a state that accepts it whole", (context) => {
  const routes = [...chains.values()].flatMap(({ engine }) => routesOf(engine.chain.app.current, "messages"));
  const types = [...new Set(routes.map(({ request }) => request.typeUrl))];
  const missingFrom = (found: Set<string>) => types.filter((type) => !found.has(type));
  context.diagnostic(
    `of ${types.length} types, ${accepted.size} were accepted whole and ${acceptedDamaged.size} damaged`,
  );
  assert.deepEqual(missingFrom(met), []);
  assert.deepEqual(missingFrom(accepted), [MsgSubmitEvidence.typeUrl]);
  assert.ok(
    ONLY || acceptedDamaged.size >= types.length / 4,
    "the damage is slight enough to get past the first checks",
  );
});
