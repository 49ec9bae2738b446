// Plays one consumer's whole history to the reference's app, and compares what the two made of each block.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { Query } from "#proto/ccv/consumer";
import { MsgSend } from "#proto/cosmos/bank";
import { MsgUnjail } from "#proto/cosmos/slashing";
import { MsgChannelCloseInit, MsgChannelOpenInit, MsgRecvPacket } from "#proto/ibc/channel";
import { RequestQuery } from "#proto/tendermint/abci";
import { App } from "../../../src/app/app.ts";
import { consumerChain } from "../../../src/app/consumer.ts";
import { democracyChain } from "../../../src/app/democracy.ts";
import { toHex } from "../../../src/encoding/bytes.ts";
import { stringifyJson } from "../../../src/encoding/json/stringify.ts";
import { DAY, HOUR } from "../../../src/encoding/time.ts";
import { startBinary } from "../../../src/engine/binary-app.ts";
import { homeAt } from "../../../src/home/home.ts";
import { alice, bob, carol, createValidator, dave, eventLines, msg, stake } from "../../support/chains/chain.ts";
import { CCV, ccvProposal, connected, finishHandshake, locals, REWARDS } from "../../support/chains/consumer-chain.ts";
import { assign, SPARE_KEYS } from "../../support/chains/provider-chain.ts";
import { doubleSign } from "../../support/chains/staking-chain.ts";
import { openTerminal } from "../../support/cli/terminal.ts";

const { olive } = locals;

function live(blueprint) {
  const params = {
    blocksPerDistributionTransmission: 7n,
    rewardDenoms: ["stake"],
    providerRewardDenoms: ["stake"],
    transferTimeoutPeriod: DAY,
  };
  const { provider, consumer } = connected({ blueprint, params });
  const payment = msg(MsgSend, { fromAddress: olive.address, toAddress: locals.bob.address, amount: [stake(1)] });
  const relayAll = () => [consumer.flush(), provider.flush()];
  for (const terms of [{ ordering: 1 }, { version: "2" }, { peer: "transfer" }]) {
    consumer.refuse(MsgChannelOpenInit, ccvProposal(terms));
  }
  consumer.attempt(olive, payment);
  consumer.relay(MsgChannelOpenInit, ccvProposal());
  for (const end of [CCV, REWARDS]) finishHandshake(consumer, end);
  provider.delegate(alice, 9e6);
  provider.send(carol, assign(carol, SPARE_KEYS[0]));
  relayAll();
  consumer.refuse(MsgChannelOpenInit, ccvProposal());
  consumer.refuse(MsgChannelCloseInit, CCV);
  consumer.attempt(olive, msg(MsgUnjail, { validatorAddr: olive.valoper }));
  if (blueprint === democracyChain) consumer.send(olive, createValidator(olive, 3e6));
  consumer.block({ txs: [consumer.sign(olive, [payment], { fee: { amount: [stake(1001)] } })] });
  for (const who of [alice, bob]) {
    consumer.blocks(12, { absent: [who] });
    consumer.flush();
  }
  consumer.block({ after: HOUR });
  consumer.block({ misbehavior: [dave, bob].map((who) => doubleSign(consumer, who, { power: 1n })) });
  relayAll();
  for (const text of ["[", '{"valset_update_id":"9"}', '{"validator_updates":[]}']) {
    consumer.relay(MsgRecvPacket, consumer.arrivalOf(provider.forge(text)));
  }
  return consumer;
}

const outcomeOf = ({ events, txResults, validatorUpdates }) => ({
  events: eventLines(events),
  txs: txResults.map(({ code, codespace, log, events }) => ({ code, codespace, log, events: eventLines(events) })),
  updates: validatorUpdates.map(({ pubKey, power }) => [toHex(pubKey.ed25519), power]),
});

for (const [variable, blueprint] of Object.entries({ CD: consumerChain, CDD: democracyChain })) {
  const binary = process.env[variable];
  test(`${blueprint.name} agrees with the reference`, { skip: !binary && `${variable} is not set` }, async (t) => {
    const [starts, blocks] = ["initChain", "finalizeBlock"].map((name) => t.mock.method(App.prototype, name).mock);
    const consumer = live(blueprint);
    const ours = ({ calls }) => calls.filter((call) => call.this === consumer.app);

    const terminal = openTerminal();
    await terminal.output(`init node --chain-id ${consumer.chainId}`);
    const {
      ccvconsumer: { supplement: _, ...ccvconsumer },
      ...others
    } = consumer.export();
    const blank = JSON.parse(terminal.readFile("home/config/genesis.json"));
    terminal.writeFile("export.json", stringifyJson({ ...blank, app_state: { ...others, ccvconsumer } }));
    const validate = ["genesis", "validate", "export.json", "--home", "reference"];
    assert.match(execFileSync(binary, validate, { cwd: terminal.cwd, encoding: "utf8" }), /is a valid genesis file/);

    const { app, close } = await startBinary(binary, homeAt(terminal.home));
    t.after(close);
    await app.initChain(ours(starts)[0].arguments[0]);
    for (const call of ours(blocks)) {
      const [request] = call.arguments;
      assert.deepEqual(outcomeOf(call.result), outcomeOf(await app.finalizeBlock(request)));
      await app.commit();
      for (const { path } of Object.values(Query)) {
        const query = RequestQuery.create({ path, height: request.height });
        const [own, theirs] = [consumer.app.query(query), await app.query(query)];
        assert.deepEqual(
          [path, own.code, own.log, toHex(own.value)],
          [path, theirs.code, theirs.log, toHex(theirs.value)],
        );
      }
    }
  });
}
