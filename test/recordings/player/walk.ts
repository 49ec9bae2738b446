// Replays a recorded chain, block by block, against an ABCI app.
import { excerpt, plainError, plainLog, withoutTips } from "./compare.ts";
import { Engine } from "./engine.ts";
import { parseTime, show } from "./wire.ts";

const GO_PRINTED = new Set(["consumer_double_voting", "consumer_misbehaviour"]);
const eventText = (e) =>
  `${e.type} ${e.attributes.map((a) => `${a.key}=${GO_PRINTED.has(a.key) ? "" : a.value}`).join(" ")}`;
const blockInput = (block) => ({
  ...block,
  time: parseTime(block.time),
  txs: (block.txs ?? []).map((tx) => Buffer.from(tx, "base64")),
});

/** Runs the block and reports it in the recorded form. `store` holds the provider store as of the block before. */
async function observe(engine, block, store) {
  const { tx_results, validator_updates } = await engine.block(blockInput(block));
  const now = await engine.providerStore();
  const provider_writes = {};
  for (const key of [...new Set([...store.keys(), ...now.keys()])].sort()) {
    if (store.get(key) === now.get(key)) continue;
    provider_writes[key] = now.get(key) ?? null;
    if (now.has(key)) store.set(key, now.get(key));
    else store.delete(key);
  }
  const answers = [];
  for (const { path, data } of block.queries) {
    const { code, log, value } = await engine.app.query(path, Buffer.from(data, "hex"));
    answers.push(code ? { code, log: plainLog(log) } : { code, value: engine.neutral(value) });
  }
  return {
    tx_results: tx_results.map(({ code, codespace, log, data, gas_used, events }) => ({
      code,
      codespace,
      log: plainLog(log),
      data,
      gas_used,
      events: events.map(eventText),
    })),
    validator_updates,
    provider_writes,
    answers,
  };
}

const readable = (hex) => (hex === undefined ? "no write" : hex === null ? "a delete" : show(Buffer.from(hex, "hex")));

const allEvents = ({ events }) => withoutTips(events.join("\n"));

function* differences(block, got) {
  const { expect } = block;
  for (const [i, want] of expect.tx_results.entries()) {
    const [have, where] = [got.tx_results[i] ?? {}, `tx ${i} (${block.about[i]})`];
    const outcome = (r) => `${r.codespace}/${r.code} ${r.log}`;
    if (have.code !== want.code || have.codespace !== want.codespace || !have.log.startsWith(plainError(want.log)))
      yield `${where}: result${excerpt(outcome(want), outcome(have))}`;
    else if (have.data !== want.data)
      yield `${where}: data${excerpt(show(Buffer.from(want.data, "base64")), show(Buffer.from(have.data, "base64")))}`;
    else if (allEvents(have) !== allEvents(want)) yield `${where}: events${excerpt(allEvents(want), allEvents(have))}`;
  }
  const [wanted, given] = [expect, got].map((side) => JSON.stringify(side.validator_updates));
  if (wanted !== given) yield `validator updates${excerpt(wanted, given)}`;
  for (const key of Object.keys({ ...expect.provider_writes, ...got.provider_writes })) {
    const [want, have] = [expect.provider_writes[key], got.provider_writes[key]];
    if (want !== have)
      yield `provider store, prefix ${parseInt(key.slice(0, 2), 16)}, key ${key}${excerpt(readable(want), readable(have))}`;
  }
  for (const [i, want] of expect.answers.entries()) {
    const have = got.answers[i];
    const text = (a) => (a.code ? `error ${a.code} ${a.log}` : readable(a.value));
    const same =
      have.code === want.code && (want.code ? have.log.startsWith(plainError(want.log)) : have.value === want.value);
    if (!same) yield `${block.queries[i].path} ${readable(block.queries[i].data)}${excerpt(text(want), text(have))}`;
  }
}

/** Stops at the first block that differs: later blocks build on it. */
export async function playWalk([{ genesis }, ...blocks], env) {
  const engine = await Engine.start(genesis, env);
  const [store, gas] = [new Map(), []];
  try {
    await engine.initChain();
    for (const block of blocks) {
      const got = await observe(engine, block, store);
      const problems = [...differences(block, got)].map((text) => `height ${block.height}: ${text}`);
      if (problems.length > 0) return { problems, gas };
      for (const [i, want] of block.expect.tx_results.entries())
        if (want.code === 0) gas.push([block.about[i], got.tx_results[i].gas_used / want.gas_used]);
    }
    return { problems: [], gas };
  } finally {
    await engine.app.stop();
  }
}
