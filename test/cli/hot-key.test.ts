import assert from "node:assert/strict";
import { test } from "node:test";
import { toBase64 } from "../../src/encoding/bytes.ts";
import { consensusKeyJson } from "../../src/tx/public-key.ts";
import { person } from "../support/chains/chain.ts";
import { openDevnetTerminal } from "../support/devnets/devnet.ts";
import { addressOf } from "../support/devnets/network.ts";

const PROVIDER = "/interchain_security.ccv.provider.v1";
const spare = person("spare");
const KEY = JSON.stringify(consensusKeyJson(spare.consensusKey));

test("a hot key opts in and assigns a key for a cold one, and does nothing else", async () => {
  const t = await openDevnetTerminal();
  const [cold, hot] = [addressOf("bob"), addressOf("operator")];
  await t.createConsumer("2025-01-02T00:00:00Z");
  for (const type of ["MsgOptIn", "MsgAssignConsumerKey"]) {
    await t.send(`authz grant ${hot} generic --msg-type ${PROVIDER}.${type} --from bob`);
  }
  await t.output("keys delete bob -y");
  t.writeFile("key.json", KEY);
  async function asCold(line: string) {
    t.writeFile("unsigned.json", await t.output(`tx provider ${line} --from ${cold} --generate-only`));
    return "authz exec unsigned.json --from operator";
  }

  await t.send(await asCold("opt-in 0"));
  await t.send(await asCold("assign-consensus-key 0 key.json"));
  await t.output("devnet advance --to spawn");
  const { validators } = await t.json("query provider consumer-validators 0");
  assert.deepEqual(
    validators.map(({ description, consumer_key }) => [description.moniker, consumer_key.ed25519]),
    [["bob", toBase64(spare.consensusKey)]],
  );

  const { code, raw_log } = JSON.parse((await t.run(`tx ${await asCold("opt-out 0")} --wait -y -o json`)).stdout);
  assert.deepEqual(
    [code, raw_log],
    [
      2,
      `failed to execute message; message index: 0: failed to get grant with given granter: ${cold}, grantee: ${hot} & msgType: ${PROVIDER}.MsgOptOut : authorization not found`,
    ],
  );
});
