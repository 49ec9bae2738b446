import assert from "node:assert/strict";
import { test } from "node:test";
import { Secp256k1Wallet } from "@cosmjs/amino";
import { DirectSecp256k1Wallet, decodeTxRaw, Registry } from "@cosmjs/proto-signing";
import { AminoTypes, SigningStargateClient } from "@cosmjs/stargate";
import { SignMode } from "#proto/cosmos/signing";
import { memberCalled } from "../../src/devnet/keys/members.ts";
import { toBase64 } from "../../src/encoding/bytes.ts";
import { DAY } from "../../src/encoding/time.ts";
import { createProviderAminoConverters, Dec, Devnet, encodeObject, provider, providerTypes } from "../../src/index.ts";

const { Msg, Query } = provider;
const registry = new Registry(providerTypes);
const aminoTypes = new AminoTypes(createProviderAminoConverters());

const keyOf = (name: string) =>
  JSON.stringify({
    "@type": "/cosmos.crypto.ed25519.PubKey",
    key: toBase64(memberCalled(name).consensusKey.publicKey),
  });

const metadata = { name: "Pión <&>", description: "A test chain", metadata: "{}" };
const initializationParameters = {
  ...{ initialHeight: { revisionHeight: 1n }, spawnTime: BigInt(Date.parse("2025-01-02")) * 1_000_000n + 7n },
  ...{ genesisHash: Uint8Array.of(1, 2), unbondingPeriod: 20n * DAY + 1n, ccvTimeoutPeriod: 28n * DAY },
  ...{ transferTimeoutPeriod: DAY, consumerRedistributionFraction: "0.75" },
  ...{ blocksPerDistributionTransmission: 1000n, historicalEntries: 100n },
};

for (const [mode, Wallet] of [
  ["DIRECT", DirectSecp256k1Wallet],
  ["LEGACY_AMINO_JSON", Secp256k1Wallet],
] as const) {
  test(`SigningStargateClient leads a consumer's life in SIGN_MODE_${mode}`, async (context) => {
    const devnet = await Devnet.start();
    context.after(() => devnet.close());
    const hub = devnet.provider;
    const [alice, consumerId] = [hub.address("alice"), "0"];
    const wallet = await Wallet.fromKey(memberCalled("alice").privateKey);
    const options = { registry, aminoTypes, broadcastPollIntervalMs: 10 };
    const client = await SigningStargateClient.connectWithSigner((await devnet.serve()).rpc, wallet, options);

    async function deliver(method, fields) {
      const message = encodeObject(method, fields);
      const result = await client.signAndBroadcast(alice, [message], { amount: [], gas: "2000000" });
      const { authInfo, body } = decodeTxRaw((await client.getTx(result.transactionHash)).tx);
      assert.equal(authInfo.signerInfos[0].modeInfo.single.mode, SignMode[mode]);
      assert.equal(toBase64(body.messages[0].value), toBase64(method.request.encode(message.value)));
      return result;
    }
    async function send(method, fields) {
      const { code, rawLog } = await deliver(method, fields);
      assert.equal(code, 0, rawLog);
    }
    const optedIn = async () =>
      (await hub.query(Query.queryConsumerChainOptedInValidators, { consumerId })).validatorsProviderAddresses.length;

    await send(Msg.createConsumer, { submitter: alice, chainId: "pion", metadata, initializationParameters });
    const validator = { consumerId, signer: alice, providerAddr: hub.operatorAddress("alice") };
    await send(Msg.optIn, { ...validator, consumerKey: keyOf("first") });
    assert.equal(await optedIn(), 1);
    await send(Msg.assignConsumerKey, { ...validator, consumerKey: keyOf("second") });
    await send(Msg.setConsumerCommissionRate, { ...validator, rate: Dec.fromString("0.2") });
    const penalty = { slashFraction: Dec.fromString("0.01"), jailDuration: DAY, tombstone: true };
    await send(Msg.updateConsumer, {
      ...{ owner: alice, consumerId, allowlistedRewardDenoms: {}, infractionParameters: { doubleSign: penalty } },
      powerShapingParameters: { validatorSetCap: 3, minStake: 1n, allowInactiveVals: true },
    });
    await devnet.advance({ to: "spawn" });
    await send(Msg.optOut, validator);
    assert.equal(await optedIn(), 0);
    await send(Msg.removeConsumer, { owner: alice, consumerId });
    assert.equal((await hub.query(Query.queryConsumerChain, { consumerId })).phase, "CONSUMER_PHASE_STOPPED");

    // Only governance may send these. A block takes them, and so their signatures hold, before it refuses the sender.
    const { params } = await hub.query(Query.queryParams);
    for (const [method, fields] of [
      [Msg.updateParams, { params }],
      [Msg.changeRewardDenoms, { denomsToAdd: ["untrn"] }],
    ]) {
      assert.match((await deliver(method, { authority: alice, ...fields })).rawLog, /expected cosmos1\w+, got cosmos1/);
    }
  });
}

test("a registry reads back what it writes, evidence too, and refuses a misspelt field", () => {
  const fields = { consumerId: "3", infractionBlockHeader: { trustedHeight: { revisionHeight: 9n } } };
  const { typeUrl, value } = encodeObject(Msg.submitConsumerDoubleVoting, fields);
  assert.deepEqual(registry.decode(registry.encodeAsAny({ typeUrl, value: fields })), value);
  assert.throws(() => registry.encode({ typeUrl, value: { consumer_id: "3" } }), /has no field "consumer_id"/);
});

test("a value in another library's form is refused by its field's name", () => {
  for (const [method, fields, message] of [
    [Msg.optIn, { consumerId: 5 }, "consumerId takes a string"],
    [Msg.setConsumerCommissionRate, { rate: "0.2" }, "rate takes a Dec"],
    [
      Msg.createConsumer,
      { initializationParameters: { spawnTime: new Date() } },
      "spawnTime takes a bigint of nanoseconds",
    ],
  ]) {
    assert.throws(() => encodeObject(method, fields), { message });
  }
});
