import assert from "node:assert/strict";
import { test } from "node:test";
import { MsgSend } from "#proto/cosmos/bank";
import { Service as CometService } from "#proto/cosmos/comet";
import { Tx, TxRaw, Service as TxService } from "#proto/cosmos/tx";
import { Packet } from "#proto/ibc/channel";
import { sha256 } from "../../src/crypto/hash.ts";
import { memberCalled } from "../../src/devnet/keys/members.ts";
import { equalBytes, toBase64, toHex } from "../../src/encoding/bytes.ts";
import { stringifyJson } from "../../src/encoding/json/stringify.ts";
import { attempt } from "../../src/errors/attempt.ts";
import { rpcMethods } from "../../src/server/rpc/methods.ts";
import { answerBody } from "../../src/server/rpc/protocol.ts";
import { readServerSettings } from "../../src/server/settings.ts";
import { msg, signedTx, stake } from "../support/chains/chain.ts";
import { everyKindOfChain } from "../support/chains/every-chain.ts";
import { addressOf } from "../support/devnets/network.ts";
import { forkOf } from "../support/fuzz/chain-fork.ts";
import { diceFor } from "../support/fuzz/dice.ts";
import { faultList, mutatedBytes, mutatedJson, mutatedText, ODD_TEXTS, scaled } from "../support/fuzz/mutations.ts";
import { plausibleMessages, routesOf } from "../support/fuzz/plausible-message.ts";
import { askHttp, serveDevnet } from "../support/servers/server.ts";

const chains = await everyKindOfChain();

for (const [kind, chain] of chains) {
  test(`${kind}: no query crashes the app`, () => {
    const [dice, faults, app] = [diceFor(kind), faultList(), chain.engine.chain.app.current];
    const { messageOf } = plausibleMessages(app, dice);
    for (const { path, request } of routesOf(app, "queries")) {
      for (let run = 0; run < scaled(3); run++) {
        const fields = messageOf(request);
        const data = dice.chance(0.2) ? mutatedBytes(dice, request.encode(fields)) : request.encode(fields);
        faults.read(path, app.query({ path, data, height: 0n, prove: false }).log, fields);
      }
    }
    faults.requireNone();
  });

  test(`${kind}: no packet or acknowledgement crashes a port or a block`, async () => {
    const [dice, faults, app] = [diceFor(kind), faultList(), chain.engine.chain.app.current];
    const { address, publicKey } = memberCalled("bob").consensusKey;
    const validator = { address: toBase64(Buffer.from(address, "hex")), power: "100" };
    const update = { pub_key: { ed25519: toBase64(publicKey) }, power: "7" };
    const [sender, receiver] = [addressOf("alice"), addressOf("bob", app.blueprint.prefix)];
    const slashPacketData = { validator, valset_update_id: "0", infraction: "INFRACTION_TYPE_DOWNTIME" };
    const packets = {
      provider: [
        { type: "CONSUMER_PACKET_TYPE_SLASH", slashPacketData },
        { type: "CONSUMER_PACKET_TYPE_VSCM", vscMaturedPacketData: { valset_update_id: "1" } },
      ],
      consumer: [{ validator_updates: [update], valset_update_id: "9", slash_acks: ["cosmosvalcons1"] }],
      transfer: [{ denom: "stake", amount: "5", sender, receiver, memo: '{"provider":{"consumerId":"0"}}' }],
    };
    const damaged = (json) =>
      dice.chance(0.7)
        ? Buffer.from(JSON.stringify(mutatedJson(dice, json)))
        : mutatedBytes(dice, Buffer.from(JSON.stringify(json)));

    for (let run = 0; run < scaled(8); run++) {
      const portId = dice.pick(Object.keys(app.view().ports));
      const channelId = portId === "transfer" ? "channel-1" : "channel-0";
      const ends = { sourcePort: portId, sourceChannel: channelId, destinationPort: portId };
      const packet = Packet.create({
        ...ends,
        destinationChannel: channelId,
        data: damaged(dice.pick(packets[portId])),
      });
      const acknowledgement = damaged(dice.pick([{ result: "AQ==" }, { error: "no" }]));
      const step = dice.pick(["receive", "receive", "receive", "acknowledged"]);
      const input = [portId, step, String(packet.data), String(acknowledgement)];
      const fork = await forkOf(chain.engine.options.database, faults, input);
      const work = (ctx) => ctx.ports[portId][step](packet, acknowledgement);
      if (await faults.attempt(portId, input, () => fork.blockWith(work))) await fork.settle();
    }
    faults.requireNone();
  });
}

const provider = chains.get("provider");

test("a damaged transaction is refused, and makes no block", async () => {
  const [dice, faults, { engine }] = [diceFor("transactions"), faultList(), provider];
  const { privateKey, address } = memberCalled("alice");
  const { accountNumber, sequence, pubKey } = engine.chain.app.current.view().auth.account(address);
  const payment = msg(MsgSend, { fromAddress: addressOf("alice"), toAddress: addressOf("bob"), amount: [stake(1)] });
  const signer = { privateKey, publicKey: pubKey.value.subarray(2) };
  const good = Tx.encode(signedTx(signer, [payment], { chainId: "provider", accountNumber, sequence }));
  const { height } = engine.chain;
  for (let run = 0; run < scaled(1000); run++) {
    const tx = mutatedBytes(dice, good);
    // As in the SDK, the last of a repeated field of the envelope counts, so this one still says what was signed.
    if (attempt(() => equalBytes(TxRaw.encode(TxRaw.decode(tx)), good))) continue;
    const { code, log } = await engine.broadcast(tx);
    faults.read("CheckTx", log, toHex(tx));
    if (code === 0) faults.add("it was accepted", toHex(tx));
  }
  faults.requireNone();
  assert.equal(engine.chain.height, height);
  assert.equal((await engine.broadcast(good)).code, 0, "the refusals left the sender's sequence alone");
});

test("no RPC request from a stranger crashes the node, or moves its chain", async () => {
  const [dice, faults, { engine, node }] = [diceFor("rpc"), faultList(), provider];
  const methods = rpcMethods({ engine, node, wake: async () => {}, settings: readServerSettings(undefined, {}) });
  const usual = {
    ...{ height: "3", minHeight: "1", maxHeight: "5", page: "1", per_page: "2", order_by: "asc", prove: true },
    ...{ path: "/store/ibc/key", data: "00", hash: toBase64(sha256("")), tx: "AA==" },
    query: "tx.height >= 2 AND message.sender CONTAINS 'cosmos' AND block.time > TIME 2025-01-01T00:00:00Z",
  };
  const { height } = engine.chain;
  for (const [method, { parameters }] of methods) {
    for (let run = 0; run < scaled(parameters.length * 12 + 1); run++) {
      const params = Object.fromEntries(parameters.map(([name]) => [name, usual[name] ?? "1"]));
      const request = { jsonrpc: "2.0", id: 1, method, params: dice.chance(0.6) ? mutatedJson(dice, params) : params };
      const body = request.params === params ? mutatedText(dice, JSON.stringify(request)) : JSON.stringify(request);
      const { reply = null } = await answerBody(methods, body, { distrust: "a stranger" }, 10);
      faults.read(method, stringifyJson(reply), body);
    }
  }
  faults.requireNone();
  assert.equal(engine.chain.height, height);
});

test("no URL crashes a REST route or an RPC method", async (context) => {
  const [dice, faults, { rest, rpc, height }] = [diceFor("urls"), faultList(), await serveDevnet(context)];
  const value = () =>
    Buffer.from(dice.pick([dice.pick(ODD_TEXTS), "1", '"1"', "0x00", addressOf("alice")]))
      .toString("hex")
      .replace(/../g, "%$&");
  const queryOf = (names) =>
    names
      .filter(() => dice.chance(0.5))
      .map((name) => `${name}=${value()}`)
      .join("&");
  const namesIn = (type) =>
    type.fields.flatMap(({ name, kind, type }) => [
      name,
      ...(kind === "message" ? type.fields.map((inner) => `${name}.${inner.name}`) : []),
    ]);
  const methods = [
    ...routesOf(provider.engine.chain.app.current, "queries"),
    ...[TxService, CometService].flatMap(Object.values),
  ];
  const urls = [
    ...methods
      .filter(({ get }) => get)
      .map(
        ({ get, request }) =>
          () =>
            `${rest}${get.replace(/\{.*?\}/g, value)}?${queryOf(namesIn(request))}`,
      ),
    ...[...rpcMethods(provider)].map(
      ([name, { parameters }]) =>
        () =>
          `${rpc}/${name}?${queryOf(parameters.map(([key]) => key))}`,
    ),
  ];
  for (let run = 0; run < scaled(200); run++) {
    const url = dice.pick(urls)();
    const reply = await askHttp(url, { headers: { origin: "null" } });
    faults.read("a reply", reply.text, url);
    if (reply.headers["content-type"] !== "application/json") faults.add(`no JSON: ${reply.text}`, url);
  }
  faults.requireNone();
  assert.equal(await height(), 1);
});
