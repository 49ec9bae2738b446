import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { openTerminal } from "../../support/cli/terminal.ts";
import { GOVERNANCE, openDevnetTerminal } from "../../support/devnets/devnet.ts";
import { realFiles } from "../../support/files/real-files.ts";

const { run, output, failure, json, send, writeFile } = await openDevnetTerminal();
const HEADING = { title: "Pion", description: "A test chain", chain_id: "pion-1", deposit: "10000000stake" };
const ADDITION = {
  ...HEADING,
  initial_height: { revision_height: 1 },
  genesis_hash: "ab".repeat(32),
  spawn_time: "2099-01-01T00:00:00-04:00",
  unbonding_period: 86_400_000_000_000,
  validators_power_cap: 40,
};

/** Leaves the result in the file `converted`. */
async function convert(legacy: object, flags = "") {
  const { exitCode, stdout, stderr } = await run(`consumer convert - ${flags}`.trim(), {
    stdin: JSON.stringify(legacy),
  });
  assert.equal(exitCode, 0, stderr);
  writeFile("converted", stdout);
  return { file: JSON.parse(stdout), stderr };
}

const pass = () => output("devnet pass converted");
const consumer = () => json("q provider consumer-chain 0");

test("an addition needs no node, and says what changed", async () => {
  const { stdout, stderr } = await openTerminal().run("consumer convert -", {
    stdin: JSON.stringify({ ...ADDITION, top_m: 1 }),
  });
  assert.deepEqual(JSON.parse(stdout), {
    chain_id: "pion-1",
    metadata: { name: "pion-1", description: "A test chain", metadata: "{}" },
    initialization_parameters: {
      initial_height: { revision_number: 1, revision_height: 1 },
      genesis_hash: Buffer.alloc(32, 0xab).toString("base64"),
      spawn_time: "2099-01-01T04:00:00Z",
      unbonding_period: 86_400_000_000_000,
      ccv_timeout_period: 2_419_200_000_000_000,
      transfer_timeout_period: 3_600_000_000_000,
      consumer_redistribution_fraction: "0.75",
      blocks_per_distribution_transmission: 1000,
      historical_entries: 10_000,
    },
    power_shaping_parameters: { validators_power_cap: 40 },
  });
  assert.deepEqual(
    stderr.split("\n").filter((line) => /^\S/.test(line)),
    [
      "standard input, line 1: top_m is not a field, and is left out.",
      "A consumer is now added without a vote, so title and deposit have no counterpart.",
      "genesis_hash was hex. It is now the same hash in base64.",
      "ccv_timeout_period was missing, and now has its default.",
      "transfer_timeout_period was missing, and now has its default.",
      "consumer_redistribution_fraction was missing, and now has its default.",
      "blocks_per_distribution_transmission was missing, and now has its default.",
      "historical_entries was missing, and now has its default.",
      "revision_number was 0 and is now 1, since it must match the end of the chain id.",
      "The proposal has no top_N, so this is an opt-in chain: it launches only if a validator opts in.",
    ],
  );
});

test("a proposal converts the same from a query's output", async () => {
  const { deposit: _, ...content } = {
    ...ADDITION,
    unbonding_period: "86400s",
    "@type": "/x.ConsumerAdditionProposal",
  };
  const messages = [{ "@type": "/cosmos.gov.v1.MsgExecLegacyContent", content }];
  const proposal = { id: "4", messages, total_deposit: [{ denom: "stake", amount: "5" }] };
  assert.deepEqual((await convert({ proposal })).file, (await convert(ADDITION)).file);
});

test("a consumer's life can be led with converted proposals", async (t) => {
  const { stderr } = await convert({ ...ADDITION, top_N: 80 });
  await send("provider create-consumer converted --from operator");

  await t.test("an owner's modification is the file of update-consumer", async () => {
    await convert({ ...HEADING, top_N: 0, validator_set_cap: 3 });
    await send("provider update-consumer converted --from operator");
    assert.equal((await consumer()).power_shaping_params.validator_set_cap, 3);
  });

  await t.test("the steps for a Top N chain work as they are printed", async () => {
    const [handover = "", message = ""] = stderr.replaceAll("CONSUMER_ID", "0").match(/\{.*\}/g) ?? [];
    writeFile("handover", handover);
    await send("provider update-consumer handover --from operator");
    writeFile("converted", JSON.stringify({ title: "Top N", summary: "Top N", messages: [JSON.parse(message)] }));
    await pass();
    const { top_N, validators_power_cap } = (await consumer()).power_shaping_params;
    assert.deepEqual([top_N, validators_power_cap], [80, 40]);
  });

  await t.test("governance's modification is a proposal", async () => {
    await convert({ ...HEADING, top_N: 60 });
    await pass();
    assert.equal((await consumer()).power_shaping_params.top_N, 60);
  });

  await t.test("a removal stops the consumer when it passes", async () => {
    await output("devnet advance --to spawn");
    const removal = await convert({ ...HEADING, stop_time: "2199-01-01T00:00:00Z" });
    assert.ok(
      removal.stderr.includes("stop_time has no counterpart: the consumer stops as soon as the proposal passes.\n"),
    );
    await pass();
    assert.equal((await consumer()).phase, "CONSUMER_PHASE_STOPPED");
  });
});

test("a change of reward denoms is a proposal", async () => {
  await convert({ title: "Add uatom", description: "As a reward", denomsToAdd: ["uatom"], denomsToRemove: [] });
  await pass();
  assert.deepEqual(await json("q provider registered-consumer-reward-denoms"), { denoms: ["uatom"] });
});

test("a consumer id that cannot be found is left to fill in", async () => {
  const removal = { ...HEADING, chain_id: "gone-1", stop_time: "2099-01-01T00:00:00Z" };
  const { file, stderr } = await convert(removal);
  assert.deepEqual(file.messages, [
    {
      "@type": "/interchain_security.ccv.provider.v1.MsgRemoveConsumer",
      consumer_id: "CONSUMER_ID",
      owner: GOVERNANCE,
    },
  ]);
  assert.equal(stderr.split("\n")[0], "The consumer id of gone-1 is not known: none on this chain has that chain id");
  assert.equal((await convert(removal, "--consumer-id 7")).file.messages[0].consumer_id, "7");
});

test("a template's error names its line, and today's file is not converted", async () => {
  assert.equal(
    await failure("consumer convert -", { stdin: '{\n"title": "Pion",\n"initial_height": TBD\n}' }),
    "Error: invalid character 'T' looking for beginning of value (line 3, column 19)\n  The fault is in standard input.\n  Is that a placeholder to fill in?\n",
  );
  assert.equal(
    await failure("consumer convert -", { stdin: '{"chain_id": "pion-1", "metadata": {}}' }),
    "Error: standard input is not a legacy consumer proposal\n  One has a title, and spawn_time, stop_time, top_N or denomsToAdd beside it.\n",
  );
});

const published = realFiles("legacy-proposals");

test("every published proposal converts, and the chain takes each addition", {
  skip: published.length === 0,
}, async () => {
  for (const path of published) {
    const text = readFileSync(path, "utf8");
    if (text.includes("_TBD")) {
      assert.match(await failure(["consumer", "convert", path]), /\(line 7, column 28\)/);
      continue;
    }
    writeFile("converted", await output(["consumer", "convert", path, "--consumer-id", "0"]));
    if (text.includes("spawn_time")) await send("provider create-consumer converted --from operator");
    else await output("tx gov submit-proposal converted --from operator --generate-only");
  }
});
