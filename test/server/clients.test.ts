import assert from "node:assert/strict";
import { createPublicKey, verify } from "node:crypto";
import { mock, test } from "node:test";
import { DirectSecp256k1Wallet, Registry } from "@cosmjs/proto-signing";
import { QueueingStreamingSocket } from "@cosmjs/socket";
import { SigningStargateClient } from "@cosmjs/stargate";
import { Comet38Client, connectComet, type TxEvent } from "@cosmjs/tendermint-rpc";
import protobuf from "protobufjs";
import { SignedHeader, Validator } from "#proto/tendermint/types";
import { requireMatchingCommit, verifyCommitLight } from "../../src/cometbft/commit.ts";
import { headerHash } from "../../src/cometbft/header.ts";
import { validatorSetHash } from "../../src/cometbft/validator-set.ts";
import { commitSignBytes } from "../../src/cometbft/vote.ts";
import { memberCalled } from "../../src/devnet/keys/members.ts";
import { toHex } from "../../src/encoding/bytes.ts";
import { fromCometJson } from "../../src/encoding/json/comet.ts";
import { openGrpc } from "../support/servers/grpc.ts";
import { askHttp, serveDevnet } from "../support/servers/server.ts";

const OPT_IN = "/interchain_security.ccv.provider.v1.MsgOptIn";
const MsgOptIn = protobuf.Type.fromJSON("MsgOptIn", {
  fields: {
    providerAddr: { id: 2, type: "string" },
    signer: { id: 4, type: "string" },
    consumerId: { id: 5, type: "string" },
  },
});

type ServedDevnet = Awaited<ReturnType<typeof serveDevnet>>;

// CosmJS reconnects even after its own `disconnect`, and would keep this process alive for ever.
mock.method(QueueingStreamingSocket.prototype, "reconnect", () => {});

async function withSocket<T>(node: ServedDevnet, work: (socket: Comet38Client) => Promise<T>): Promise<T> {
  const socket = await Comet38Client.connect(node.rpc.replace("http", "ws"));
  try {
    return await work(socket);
  } finally {
    socket.disconnect();
  }
}

const bobOf = async (node: ServedDevnet) => (await node.output("keys show bob -a --bech val")).trim();

test("CosmJS sends an opt-in, hears of it and finds it, and gRPC and REST read it back", async (context) => {
  const node = await serveDevnet(context);
  await node.createConsumer("2999-01-01T00:00:00Z");
  const alice = (await node.status()).validators.find(({ name }: { name: string }) => name === "alice");
  const signer = (await node.output("keys show alice -a")).trim();

  const wallet = await DirectSecp256k1Wallet.fromKey(memberCalled("alice").privateKey);
  const options = { registry: new Registry([[OPT_IN, MsgOptIn]]), broadcastPollIntervalMs: 1 };
  const client = await SigningStargateClient.connectWithSigner(node.rpc, wallet, options);
  const messages = [{ typeUrl: OPT_IN, value: { providerAddr: alice.operator_address, signer, consumerId: "0" } }];
  const gas = String(2 * (await client.simulate(signer, messages, "")));
  const [heard, sent] = await withSocket(node, async (socket) => {
    const events = socket.subscribeTx(`message.action='${OPT_IN}'`);
    const hearing = new Promise<TxEvent>((next, error) => events.addListener({ next, error }));
    await socket.health();
    return Promise.all([hearing, client.signAndBroadcast(signer, messages, { amount: [], gas })]);
  });
  assert.deepEqual([sent.code, sent.height], [0, 3]);
  assert.equal(toHex(heard.hash).toUpperCase(), sent.transactionHash);
  const found = await client.searchTx([{ key: "message.sender", value: signer }]);
  assert.deepEqual(
    found.map(({ hash }) => hash),
    [sent.transactionHash],
  );

  const optedIn = (height?: string) =>
    openGrpc(context, node.grpc).call(
      "interchain_security.ccv.provider.v1.Query",
      "QueryConsumerChainOptedInValidators",
      { consumer_id: "0" },
      height,
    );
  const expected = { validators_provider_addresses: [alice.consensus_address] };
  assert.deepEqual(await optedIn(), { reply: expected, height: "3" });
  assert.deepEqual(await optedIn("2"), { reply: {}, height: "2" });
  const overRest = await askHttp(`${node.rest}/interchain_security/ccv/provider/opted_in_validators/0`);
  assert.deepEqual(overRest.json(), expected);
  const { tx, tx_response } = (await askHttp(`${node.rest}/cosmos/tx/v1beta1/txs/${sent.transactionHash}`)).json();
  assert.deepEqual([tx.body.messages[0]["@type"], tx_response.height], [OPT_IN, "3"]);
});

test("CosmJS knows the node for CometBFT 0.38, and reads each of its replies", async (context) => {
  const node = await serveDevnet(context);
  const { txhash } = await node.send(`staking unbond ${await bobOf(node)} 9000000stake --from bob`);
  await node.output("devnet down carol");
  await node.output("devnet double-sign dave");
  const client = await connectComet(node.rpc);
  assert.ok(client instanceof Comet38Client);

  assert.equal((await client.abciInfo()).lastBlockHeight, 3);
  assert.equal((await client.genesis()).chainId, "provider");
  assert.equal((await client.block()).block.evidence.length, 1);
  assert.equal((await client.blockResults(2)).validatorUpdates[0]?.votingPower, 91n);
  assert.equal((await client.blockchain(1, 2)).blockMetas.length, 2);
  assert.equal((await client.blockSearchAll({ query: "block.height>1" })).totalCount, 2);
  assert.equal((await client.validatorsAll(1)).total, 4);
  assert.equal((await client.commit()).commit.signatures.filter(({ signature }) => signature).length, 3);
  assert.equal((await client.numUnconfirmedTxs()).total, 0);
  const { proof } = await client.tx({ hash: Buffer.from(txhash, "hex"), prove: true });
  assert.deepEqual(proof?.proof.leafHash, (await client.block(2)).block.header.dataHash);

  await withSocket(node, async (socket) => {
    const heard = Promise.all([
      new Promise<number>((hear) =>
        socket.subscribeNewBlock().addListener({ next: ({ header }) => hear(header.height) }),
      ),
      new Promise<number>((hear) =>
        socket.subscribeNewBlockHeader().addListener({ next: ({ height }) => hear(height) }),
      ),
    ]);
    await socket.health();
    await node.output("devnet up carol");
    await node.call("advance_blocks", { num_blocks: "1" });
    assert.deepEqual(await heard, [4, 4]);
  });
});

test("a light client follows the served headers through a change of validators", async (context) => {
  const node = await serveDevnet(context);
  await node.send(`staking unbond ${await bobOf(node)} 50000000stake --from bob`);
  await node.call("advance_blocks", { num_blocks: "3" });

  const sets = new Set<string>();
  let trusted: SignedHeader["header"];
  for (const height of ["1", "2", "3", "4", "5"]) {
    const signed = fromCometJson(SignedHeader, (await node.call("commit", { height })).result.signed_header);
    const listed: never[] = (await node.call("validators", { height })).result.validators;
    const validators = listed.map((json) => fromCometJson(Validator, json));
    const { header, commit } = requireMatchingCommit(signed);
    assert.equal(toHex(validatorSetHash(validators)), toHex(trusted?.nextValidatorsHash ?? header.validatorsHash));
    if (trusted) assert.equal(toHex(header.lastBlockId.hash), toHex(headerHash(trusted)));
    verifyCommitLight("provider", validators, commit);
    assert.throws(() => verifyCommitLight("another", validators, commit), /wrong signature/);
    for (const [index, vote] of commit.signatures.entries()) {
      const x = Buffer.from(validators[index]?.pubKey.ed25519 ?? []).toString("base64url");
      const key = createPublicKey({ format: "jwk", key: { kty: "OKP", crv: "Ed25519", x } });
      assert.ok(verify(null, commitSignBytes("provider", commit, vote), key, vote.signature));
    }
    sets.add(toHex(header.validatorsHash));
    trusted = header;
  }
  assert.equal(sets.size, 2);
});
