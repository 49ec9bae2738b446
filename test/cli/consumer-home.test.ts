import assert from "node:assert/strict";
import { test } from "node:test";
import { identityOf } from "../../src/app/blueprints.ts";
import { addressCodecs } from "../../src/crypto/address.ts";
import { appStateOf } from "../../src/devnet/genesis/app-state.ts";
import { alice } from "../support/chains/chain.ts";
import { secured } from "../support/chains/consumer-chain.ts";
import { openTerminal } from "../support/cli/terminal.ts";
import { homeWith } from "../support/devnets/consumer-home.ts";

test("a genesis shows its kind by its sections, and its prefix by its first account", async () => {
  const accounts = [{ address: alice.account, coins: [] }];
  for (const kind of ["consumer", "democracy", "standalone"] as const) {
    assert.deepEqual(identityOf(await appStateOf(kind, { prefix: "pion", accounts })), { kind, prefix: "pion" });
  }
  assert.deepEqual(identityOf(await appStateOf("provider", { prefix: "pion", accounts })), { kind: "provider" });
});

test("every command on a consumer's home reads and writes its addresses", async () => {
  const { consumer } = secured();
  const home = await homeWith("consumer", consumer.export(), { initialHeight: consumer.height + 1n });
  const stranger = addressCodecs("consumer").account.format("ab".repeat(20));
  assert.match(home.address, /^consumer1/);
  assert.match(await home.output("keys show me -a --bech val"), /^consumervaloper1/);
  assert.match(await home.output("comet show-address"), /^consumervalcons1/);
  assert.equal((await home.json(`keys parse ${"ab".repeat(20)}`)).formats[0], stranger);
  await home.output("genesis validate");
  for (const line of ["genesis gentx me 5000000stake", "genesis collect-gentxs"]) {
    assert.match(await home.failure(line), /^Error: a consumer chain has no stake of its own, and takes no gentx\n/);
  }

  await home.output(`tx bank send ${home.address} ${stranger} 5stake --fees 100stake --wait -y`);
  assert.deepEqual((await home.json(`query bank balances ${stranger}`)).balances, [{ denom: "stake", amount: "5" }]);
  assert.equal((await home.json("query ccvconsumer provider-info")).provider.chainID, "provider");
  assert.equal((await home.json("query ccvconsumer params")).params.consumer_id, "0");
  assert.equal((await home.json("query ccvconsumer next-fee-distribution")).data.nextHeight, "1000");
  assert.deepEqual(await home.json("query ccvconsumer throttle-state"), { slash_record: null, packet_data_queue: [] });
  assert.equal(JSON.parse(await home.output("export")).app_state.ccvconsumer.provider_channel_id, "channel-0");
});

test("a standalone chain with a prefix of its own starts from a gentx", async () => {
  const home = await homeWith("pion", await appStateOf("standalone", { prefix: "pion" }));
  await home.output("genesis gentx me 5000000stake");
  await home.output("genesis collect-gentxs");
  const [validator] = (await home.json("query staking validators")).validators;
  assert.match(validator.operator_address, /^pionvaloper1/);
  await home.output(
    `tx staking delegate ${validator.operator_address} 1000000stake --from me --gas auto --gas-adjustment 1.5 --wait -y`,
  );
});

test("a consumer without the provider's genesis says what it lacks", async () => {
  const home = await homeWith("consumer", await appStateOf("consumer", { prefix: "consumer" }));
  assert.match(
    await home.failure("status"),
    /app_state.ccvconsumer: params.enabled is false: put the output of `query provider consumer-genesis` in this section/,
  );
});

test("a prefix that no address can have is refused, with its source", async () => {
  const failure = await openTerminal({ ICSD_BECH32_PREFIX: "Pion" }).failure("keys parse ab");
  assert.match(failure, /"Pion" is not an address prefix: use lower-case letters and digits, like consumer/);
  assert.match(failure, /Correct ICSD_BECH32_PREFIX\./);
});
