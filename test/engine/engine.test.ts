import assert from "node:assert/strict";
import { test } from "node:test";
import { MisbehaviorType } from "#proto/tendermint/abci";
import { BlockIDFlag } from "#proto/tendermint/types";
import { requireMatchingCommit, validateSignedHeader, verifyCommitLight } from "../../src/cometbft/commit.ts";
import { validatorSetHash } from "../../src/cometbft/validator-set.ts";
import { voteSignBytes } from "../../src/cometbft/vote.ts";
import { sha256 } from "../../src/crypto/hash.ts";
import { ed25519 } from "../../src/crypto/keys.ts";
import { equalBytes, toUtf8 } from "../../src/encoding/bytes.ts";
import { parseGenesis } from "../../src/engine/genesis.ts";
import { keysUnder } from "../../src/store/database/backend.ts";
import { Database } from "../../src/store/database/database.ts";
import { memoryBackend } from "../../src/store/database/memory.ts";
import { addressOf, keyOf, START, toyChain } from "../support/chains/engine.ts";

async function recordCount(database: Database): Promise<number> {
  let count = 0;
  for await (const _ of database.scan(keysUnder(""))) count++;
  return count;
}

test("a chain starts with an empty block at its genesis time and initial height", async () => {
  const genesis = () =>
    parseGenesis({ chain_id: "late-1", genesis_time: "2025-01-06T12:00:00Z", initial_height: "70" });
  const { node, seen } = await toyChain({ genesis });
  const { header, data } = (await node.block()).block;
  assert.deepEqual([header.height, header.time, data.txs], [70n, START, []]);
  assert.deepEqual(seen[0]?.decidedLastCommit.votes, []);
  await assert.rejects(node.block(69n), { message: "height 69 is not available, lowest height is 70" });
  await assert.rejects(node.block(71n), {
    message: "height 71 must be less than or equal to the current blockchain height 70",
  });
});

test("a transaction gets a block of its own only if it passes its check", async () => {
  const { engine, node, send } = await toyChain();
  assert.equal((await send("bad")).code, 7);
  assert.equal((await send("x".repeat(2 ** 20 + 1))).code, 21);
  assert.equal(engine.chain.height, 1n);
  await Promise.all([send("pay a 1"), send("pay b 2")]);
  assert.equal((await node.findTx(sha256("pay a 1")))?.height, 2n);
  assert.equal((await node.findTx(sha256("pay b 2")))?.height, 3n);
  assert.equal(await node.findTx(sha256("bad")), undefined);
});

test("a block's state and records are one write", async () => {
  const [backend, batches] = [memoryBackend(), [] as string[][]];
  const database = new Database({
    ...backend,
    write(batch, durable) {
      batches.push([...new Set([...batch.keys()].map((key) => key.split("/", 2).join("/")))].sort());
      return backend.write(batch, durable);
    },
  });
  await (await toyChain({ database })).send("pay a 1");
  const engineRecords = ["block", "hash", "results", "tip", "tx", "txs"].map((name) => `engine/${name}`);
  assert.deepEqual(batches.slice(1), [[...engineRecords, "toy/height"]]);
});

test("a validator update signs from two blocks later", async () => {
  const { engine, node, send, seen } = await toyChain();
  await send("power e 50");
  await engine.advance({ blocks: 3 });
  const sizes = await Promise.all([2n, 3n, 4n, 6n].map(async (height) => (await node.validators(height)).length));
  assert.deepEqual(sizes, [4, 4, 5, 5]);
  assert.deepEqual(
    seen.map(({ decidedLastCommit }) => decidedLastCommit.votes.length),
    [0, 4, 4, 4, 5],
  );
});

test("a light client verifies every header, across a change of validators and an absence", async () => {
  const { engine, node, send } = await toyChain();
  await send("power e 5");
  await engine.setSigning(addressOf("b"), false);
  await engine.advance({ blocks: 4 });
  for (let height = 2n; height <= engine.chain.height; height++) {
    const [signed, validators, before] = [
      await node.commit(height),
      await node.validators(height),
      await node.block(height - 1n),
    ];
    validateSignedHeader(signed);
    const { header, commit } = requireMatchingCommit(signed);
    verifyCommitLight("toy-1", validators, commit);
    assert.ok(equalBytes(header.validatorsHash, validatorSetHash(validators)));
    assert.deepEqual(header.validatorsHash, before.block.header.nextValidatorsHash);
    assert.deepEqual(header.lastBlockId, before.id);
    assert.deepEqual(header.appHash, sha256(`state ${height - 1n}`));
  }
});

test("a validator whose key is elsewhere signs for the app, and is absent from served commits", async () => {
  const { engine, node, seen } = await toyChain({ signingKeys: () => new Map() });
  await engine.advance({ blocks: 1 });
  const flags = (votes: readonly { blockIdFlag: number }[] = []) => votes.map((vote) => vote.blockIdFlag);
  assert.deepEqual(flags(seen[1]?.decidedLastCommit.votes), Array(4).fill(BlockIDFlag.COMMIT));
  assert.deepEqual(flags((await node.commit(1n)).commit?.signatures), Array(4).fill(BlockIDFlag.ABSENT));
});

test("the app hears of an absence in the block after it", async () => {
  const { engine, seen } = await toyChain();
  await engine.setSigning(addressOf("c"), false);
  await engine.advance({ blocks: 1 });
  await engine.setSigning(addressOf("c"), true);
  await engine.advance({ blocks: 2 });
  const absent = seen.map(({ decidedLastCommit: { votes } }) =>
    votes.filter((vote) => vote.blockIdFlag === BlockIDFlag.ABSENT).map((vote) => vote.validator.address),
  );
  assert.deepEqual(absent, [[], [], [addressOf("c")], []]);
});

test("exactly a third of the power down halts the chain, and the refusal changes nothing", async () => {
  const { engine, send } = await toyChain();
  await send("power d 0");
  await engine.advance({ blocks: 1 });
  await engine.setSigning(addressOf("a"), false);
  const [tip, message] = [engine.chain.tip, "the chain is halted: 10 of its 30 voting power is down"];
  await assert.rejects(engine.advance({ skip: 1000n, blocks: 1 }), { message });
  await assert.rejects(send("pay a 1"), { message });
  assert.equal(engine.chain.tip, tip);
  await engine.setSigning(addressOf("a"), true);
  assert.equal((await send("pay a 1")).code, 0);
});

test("an advance that runs into a halt keeps the blocks before it", async () => {
  const { engine, database, send } = await toyChain();
  await engine.setSigning(addressOf("a"), false);
  await send("power a 100");
  await assert.rejects(engine.advance({ blocks: 10 }), /halted/);
  assert.equal((await toyChain({ database })).engine.chain.height, 3n);
});

test("updates that would leave no validator are skipped, with a note", async () => {
  const { engine, node, send } = await toyChain();
  for (const name of ["a", "b", "c", "d"]) await send(`power ${name} 0`);
  await engine.advance({ blocks: 3 });
  assert.equal((await node.validators()).length, 1);
  const text = "skipped the validator updates of block 5: applying the validator changes would result in empty set";
  assert.deepEqual(engine.chain.tip.notes, [{ height: 5n, text }]);
});

test("the last validator, whose removal was skipped, goes as soon as another joins", async () => {
  const { database, send } = await toyChain();
  for (const name of ["a", "b", "c", "d"]) await send(`power ${name} 0`);
  const reopened = await toyChain({ database });
  await reopened.send("power a 7");
  await reopened.engine.advance({ blocks: 3 });
  assert.deepEqual(
    (await reopened.node.validators()).map(({ votingPower }) => votingPower),
    [7n],
  );
});

test("an app that fails in a block leaves the chain as it was", async () => {
  const { engine, send } = await toyChain();
  await assert.rejects(send("crash"), { message: "the app crashed" });
  await send("pay a 1");
  assert.equal(engine.chain.height, 2n);
});

test("a double sign is two real votes at one height, which the next block carries", async () => {
  const { engine, node, seen } = await toyChain();
  const evidence = await engine.doubleSign(addressOf("b"));
  for (const vote of [evidence.voteA, evidence.voteB]) {
    assert.ok(vote && ed25519.verify(keyOf("b").publicKey, voteSignBytes("toy-1", vote), vote.signature));
  }
  assert.notDeepEqual(evidence.voteA?.blockId, evidence.voteB?.blockId);
  assert.deepEqual((await node.block()).block.evidence.evidence, [{ duplicateVoteEvidence: evidence }]);
  const validator = { address: addressOf("b"), power: 10n };
  assert.deepEqual(seen[1]?.misbehavior, [
    { type: MisbehaviorType.DUPLICATE_VOTE, validator, height: 1n, time: START, totalVotingPower: 40n },
  ]);
});

test("pruning keeps the number of records steady, and every kept block whole", async () => {
  const { engine, database, node, send } = await toyChain({ keepRecent: 4n });
  const counts: number[] = [];
  for (let round = 0; round < 20; round++) {
    await send(`power e ${round + 1}`);
    await send(`pay a ${round}`);
    counts.push(await recordCount(database));
  }
  assert.equal(counts[19], counts[9]);
  const { earliestHeight } = engine.chain.tip;
  assert.equal(earliestHeight, engine.chain.height - 4n);
  assert.equal((await node.block(earliestHeight)).block.lastCommit?.signatures.length, 5);
  assert.equal(await node.findTx(sha256("pay a 0")), undefined);
});

test("a snapshot outlasts pruning, and can be gone back to again and again", async () => {
  const { engine, node, send } = await toyChain({ keepRecent: 2n });
  await send("pay a 1");
  const block = await node.block();
  await engine.takeSnapshot({ name: "early", note: "" });
  for (let round = 0; round < 2; round++) {
    await engine.setSigning(addressOf("a"), false);
    await send("pay b 2");
    await engine.advance({ skip: 10n ** 12n, blocks: 10 });
    await engine.revertToSnapshot("early");
    assert.deepEqual(await node.block(), block);
    assert.deepEqual([engine.chain.tip.down, engine.chain.tip.skippedInAll], [[], 0n]);
    assert.equal(await node.findTx(sha256("pay b 2")), undefined);
  }
});

test("a reset leaves what a new chain has, and no more", async () => {
  const [used, fresh] = [await toyChain(), await toyChain()];
  await used.engine.takeSnapshot({ name: "old", note: "" });
  await used.send("pay a 1");
  await used.engine.reset();
  assert.deepEqual(await used.node.block(), await fresh.node.block());
  assert.equal(await recordCount(used.database), await recordCount(fresh.database));
});

test("a listener hears of each block in order, until it is removed", async () => {
  const { engine, send } = await toyChain();
  const heard: bigint[] = [];
  const stop = engine.onBlock(({ block }) => heard.push(block.header.height));
  await send("pay a 1");
  await engine.advance({ blocks: 2 });
  stop();
  await engine.advance({ blocks: 1 });
  assert.deepEqual(heard, [2n, 3n, 4n]);
});

test("closing cuts a long advance short, and keeps what it had made", async () => {
  const { engine, database } = await toyChain();
  await assert.rejects(engine.advance({ blocks: 2 ** 31, onProgress: () => engine.close() }), /the node has stopped/);
  assert.equal((await toyChain({ database })).engine.chain.height, engine.chain.height);
});

test("an app that another engine has run is refused", async () => {
  const database = new Database(memoryBackend());
  database.set("toy/height", toUtf8("9"));
  await assert.rejects(toyChain({ database }), { message: "the app is at height 9, and the home's blocks end at 0" });
});
