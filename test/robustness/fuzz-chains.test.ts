import assert from "node:assert/strict";
import { test } from "node:test";
import { MsgSend } from "#proto/cosmos/bank";
import { SignMode } from "#proto/cosmos/signing";
import { Tx } from "#proto/cosmos/tx";
import { Packet } from "#proto/ibc/channel";
import { RequestFinalizeBlock } from "#proto/tendermint/abci";
import { BlockIDFlag } from "#proto/tendermint/types";
import { App } from "../../src/app/app.ts";
import { HOOK_FAILED } from "../../src/app/block.ts";
import { buildTx } from "../../src/client/tx/build.ts";
import { withSignatures } from "../../src/client/tx/signatures.ts";
import { memberCalled } from "../../src/devnet/keys.ts";
import { toBase64, toHex } from "../../src/encoding/bytes.ts";
import { sha256 } from "../../src/encoding/hash.ts";
import { stringifyJson } from "../../src/encoding/json/stringify.ts";
import { pack } from "../../src/encoding/protobuf/any.ts";
import { DAY, SECOND } from "../../src/encoding/time.ts";
import { signersOf } from "../../src/encoding/tx/signers.ts";
import { IMPERSONATION } from "../../src/encoding/tx/transaction.ts";
import { rpcMethods } from "../../src/server/rpc/methods.ts";
import { answerBody } from "../../src/server/rpc/protocol.ts";
import { readServerSettings } from "../../src/server/settings.ts";
import { Database } from "../../src/store/database/database.ts";
import { msg, signedTx, stake } from "../support/chain.ts";
import { diceFor } from "../support/dice.ts";
import { everyKindOfChain } from "../support/every-chain.ts";
import { faultList, mutatedBytes, mutatedJson, mutatedText, scaled } from "../support/mutations.ts";
import { addressOf } from "../support/network.ts";
import { plausibleMessages, routesOf } from "../support/plausible-message.ts";

const chains = await everyKindOfChain();

/** A second app on a chain's state, which takes anyone's word for a signature. What it writes is never flushed. */
function takeOver({ engine }, faults) {
  const database = new Database({ get: (key) => engine.options.database.get(key) });
  let input: unknown;
  const log = (line: string) =>
    line.startsWith(HOOK_FAILED) ? faults.add(line, input) : faults.read("log", line, input);
  const app = new App(engine.chain.app.current.blueprint, database, { impersonation: true, log });
  const signers = engine.chain.validatorsAt(engine.chain.height);
  const votes = signers.map(({ address, votingPower: power }) => ({
    validator: { address, power },
    blockIdFlag: BlockIDFlag.COMMIT,
  }));

  /** Runs the next block, which counts only once the app commits it. */
  function tryBlock(cause: unknown, { txs = [], after = 5n * SECOND, first = undefined } = {}) {
    const { height, time } = app.view().block;
    const header = { height: height + 1n, time: time + after, nextValidatorsHash: sha256("validators") };
    const commit = { proposerAddress: signers[0].address, decidedLastCommit: { round: 0, votes } };
    input = cause;
    return app.finalizeBlock(RequestFinalizeBlock.create({ ...header, ...commit, txs }), first);
  }

  /** Lets every queue come due, and then checks every invariant. */
  function settle(cause: unknown): void {
    for (const after of [SECOND, SECOND, SECOND, SECOND, 3n * DAY, 30n * DAY]) {
      tryBlock(cause, { after });
      app.commit();
    }
    for (const rule of app.blueprint.modules.flatMap(({ invariants = {} }) => Object.values(invariants))) {
      for (const fault of rule(app.view())) faults.add(fault, cause);
    }
  }
  return { app, tryBlock, settle };
}

/** The message in a transaction, and a twin that can do nothing but spend the same signers' sequences. */
function transactionsOf(app, message) {
  const { addresses, auth } = app.view();
  let signers = [];
  try {
    signers = [...new Set(signersOf(message, addresses))];
  } catch {
    // The app refuses it too.
  }
  const data = { single: { mode: SignMode.DIRECT, signature: IMPERSONATION } };
  const claims = signers.map((signer) => ({ data, sequence: auth.account(signer)?.sequence ?? 0n }));
  const futile = signers
    .map((signer) => addresses.account.format(signer))
    .map((address) => msg(MsgSend, { fromAddress: address, toAddress: address, amount: [stake(10n ** 30n)] }));
  return [[message], futile].map((messages) =>
    Tx.encode(withSignatures(buildTx(messages, { gas: 10n ** 7n }), claims)),
  );
}

/** Says whether the message was accepted, and then its block is kept. */
function attempt({ app, tryBlock }, faults, type, fields): boolean {
  const [tx, twin] = transactionsOf(app, pack(type, fields));
  const { txResults, appHash } = tryBlock([type.name, fields], { txs: [tx] });
  const [{ code, log, events }] = txResults;
  faults.read(type.name, log, fields);
  if (code === 0) app.commit();
  else if (toHex(tryBlock(type.name, { txs: events.length > 0 ? [twin] : [] }).appHash) !== toHex(appHash)) {
    faults.add(`${type.name} changed the state, although: ${log}`, fields);
  }
  return code === 0;
}

for (const [kind, chain] of chains) {
  test(`${kind}: no message crashes the app or a block, and one that is refused changes nothing`, (context) => {
    const [faults, accepted] = [faultList(), new Set()];
    const shared = takeOver(chain, faults);
    const messageOf = plausibleMessages(shared.app, diceFor(kind));
    const types = routesOf(shared.app, "messages").map(({ request }) => request);
    for (let round = 0; round < scaled(kind === "provider" ? 5 : 1); round++) {
      for (const type of types) {
        const fields = messageOf(type);
        // New parameters may refuse every later transaction, so each set gets a chain of its own.
        const trial = "authority" in fields ? takeOver(chain, faults) : shared;
        if (!attempt(trial, faults, type, fields)) continue;
        accepted.add(type.name);
        if (trial !== shared) trial.settle([type.name, fields]);
      }
    }
    shared.settle("the end");
    faults.requireNone();
    context.diagnostic(`${accepted.size} of ${types.length} types were accepted at least once`);
    assert.ok(accepted.size >= (kind === "provider" ? 20 : 2));
  });

  test(`${kind}: no query crashes the app`, () => {
    const [dice, faults, app] = [diceFor(kind), faultList(), chain.engine.chain.app.current];
    const messageOf = plausibleMessages(app, dice);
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
    const dice = diceFor(kind);
    const faults = faultList();
    const { app, tryBlock, settle } = takeOver(chain, faults);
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

    for (let run = 0; run < scaled(40); run++) {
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
      const first = (ctx) => ctx.ports[portId][step](packet, acknowledgement);
      await faults.attempt(portId, input, () => {
        faults.read(portId, JSON.stringify(tryBlock(input, { first }).events), input);
      });
    }
    settle("the end");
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
    if (!tx.equals(good)) faults.read("CheckTx", (await engine.broadcast(tx)).log, toHex(tx));
  }
  faults.requireNone();
  assert.equal(engine.chain.height, height);
  assert.equal((await engine.broadcast(good)).code, 0, "the refusals left the sender's sequence alone");
});

test("no RPC request from a stranger crashes the node, or moves its chain", async () => {
  const [dice, faults, { engine, node }] = [diceFor("rpc"), faultList(), provider];
  const methods = rpcMethods({ engine, node, settings: readServerSettings(undefined, {}) });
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
