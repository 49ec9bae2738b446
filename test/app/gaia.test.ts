import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { BaseAccount } from "#proto/cosmos/auth";
import { MsgExec } from "#proto/cosmos/authz";
import { MsgMultiSend } from "#proto/cosmos/bank";
import { PubKey as Ed25519Key } from "#proto/cosmos/crypto/ed25519";
import { LegacyAminoPubKey } from "#proto/cosmos/crypto/multisig";
import { PubKey } from "#proto/cosmos/crypto/secp256k1";
import { MsgVote, VoteOption } from "#proto/cosmos/gov";
import { SignMode } from "#proto/cosmos/signing";
import { Fee, Service, Tx, TxBody } from "#proto/cosmos/tx";
import { ExtensionData } from "#proto/gaia/metaprotocols";
import { Query as Clients } from "#proto/ibc/client";
import { Query as Connections } from "#proto/ibc/connection";
import { identityOf } from "../../src/app/blueprints.ts";
import { gaiaChain } from "../../src/app/gaia.ts";
import { defaultsOf } from "../../src/app/genesis.ts";
import { addressCodecs } from "../../src/crypto/address.ts";
import { ed25519 } from "../../src/crypto/keys.ts";
import { NO_BYTES } from "../../src/encoding/bytes.ts";
import { MAX_UINT64 } from "../../src/encoding/integer.ts";
import { fromProtoJson } from "../../src/encoding/json/from-proto.ts";
import { toProtoJson } from "../../src/encoding/json/to-proto.ts";
import { Any } from "../../src/encoding/protobuf/any.ts";
import { MINUTE } from "../../src/encoding/time.ts";
import { addressOfKey, unpackPublicKey } from "../../src/tx/public-key.ts";
import { signBytes } from "../../src/tx/sign-bytes.ts";
import { splitSignature, toBitArray } from "../../src/tx/signature.ts";
import { encodeTx, transactionOf } from "../../src/tx/transaction.ts";
import { alice, bob, eventLines, msg, olive, person, stake, TestChain } from "../support/chains/chain.ts";
import { FEE, GaiaChain, mirroredGaia, outcome, pay, simulate } from "../support/chains/gaia-chain.ts";
import { GOV, propose, submission } from "../support/chains/governance.ts";
import { mirror } from "../support/chains/mirror.ts";
import { delegate } from "../support/chains/staking-chain.ts";
import { scratchFolder } from "../support/cli/terminal.ts";

const checked = (chain, options) =>
  outcome(chain.app.checkTx({ tx: chain.sign(olive, [pay(olive)], options), type: 0 }));

test("a genesis with a fee market is Gaia's, unless it is a consumer's", () => {
  const [feemarket, provider, ccvconsumer, poa] = [{}, {}, {}, {}];
  assert.deepEqual(
    [{ feemarket, provider }, { provider }, { feemarket, ccvconsumer }].map((each) => identityOf(each).kind),
    ["gaia", "provider", "consumer"],
  );
  assert.throws(() => identityOf({ feemarket, poa }), /both feemarket and poa, and only Gaia has a fee market/);
});

test("the default genesis is gaiad's", { skip: !process.env.GAIAD && "GAIAD does not name gaiad" }, () => {
  const home = scratchFolder();
  execFileSync(process.env.GAIAD, ["init", "node", "--home", home], { stdio: "ignore" });
  assert.deepEqual(defaultsOf(gaiaChain), JSON.parse(readFileSync(`${home}/config/genesis.json`, "utf8")).app_state);
});

test("a vote needs one ATOM at stake, over any delegations, and also through authz", (t) => {
  const chain = mirroredGaia(t);
  const ballot = msg(MsgVote, { proposalId: propose(chain), voter: olive.address, option: VoteOption.YES });
  const refusal = "gaia/9 insufficient stake for voting - min required 1000000.000000000000000000: insufficient stake";
  chain.send(olive, delegate(olive, alice, 999_999));
  assert.equal(outcome(chain.attempt(olive, ballot)), refusal);
  assert.equal(outcome(chain.attempt(bob, msg(MsgExec, { grantee: bob.address, msgs: [ballot] }))), refusal);
  simulate(chain, chain.sign(olive, [ballot]));
  chain.send(olive, delegate(olive, bob, 1));
  chain.send(olive, ballot);
});

test("Gaia honours a time limit, and takes no unordered transaction", (t) => {
  const chain = mirroredGaia(t);
  chain.block();
  assert.equal(
    checked(chain, { body: { timeoutTimestamp: chain.time - MINUTE } }),
    "sdk/42 block time: 2025-01-06 12:00:05 +0000 UTC, timeout timestamp: 2025-01-06 11:59:05 +0000 UTC: tx timeout",
  );
  assert.equal(
    checked(chain, { body: { unordered: true } }),
    "sdk/37 unordered transactions are not enabled: feature not supported",
  );
  for (const mode of [SignMode.DIRECT, SignMode.LEGACY_AMINO_JSON]) {
    for (const timeoutTimestamp of [0n, chain.time + MINUTE + 500n]) {
      assert.equal(chain.deliver(olive, [pay(olive)], { mode, body: { timeoutTimestamp } }).log, "");
    }
  }
});

test("the reference cannot read a body with either of the newer fields", (t) => {
  mirror(t, process.env.PD);
  const chain = new TestChain();
  chain.block();
  const unknown = (field) => `sdk/2 errUnknownField "*tx.TxBody": {${field}}: tx parse error`;
  assert.equal(checked(chain, { body: { unordered: true } }), unknown('TagNum: 4, WireType:"varint"'));
  assert.equal(checked(chain, { body: { timeoutTimestamp: chain.time } }), unknown('TagNum: 5, WireType:"bytes"'));
});

test("the newer fields take no bytes until they are set, and only gaiad's JSON has them before that", () => {
  const [plain, timed] = [TxBody.create({ memo: "a" }), TxBody.create({ unordered: true, timeoutTimestamp: MINUTE })];
  const newer = (json) => Object.entries(json).filter(([key]) => ["unordered", "timeout_timestamp"].includes(key));
  assert.deepEqual([...TxBody.encode(plain)], [0x12, 1, 0x61]);
  assert.deepEqual(newer(toProtoJson(TxBody, plain)), []);
  assert.deepEqual(newer(toProtoJson(Tx, Tx.create({ body: plain }), "0.53").body), [
    ["unordered", false],
    ["timeout_timestamp", null],
  ]);
  assert.deepEqual(newer(toProtoJson(TxBody, timed)), [
    ["unordered", true],
    ["timeout_timestamp", "1970-01-01T00:01:00Z"],
  ]);
  for (const body of [plain, timed]) {
    for (const sdk of ["0.50", "0.53"])
      assert.deepEqual(TxBody.encode(fromProtoJson(TxBody, toProtoJson(TxBody, body, sdk))), TxBody.encode(body));
  }
});

test("Gaia carries its own extension where that may be ignored, and no other", (t) => {
  const chain = mirroredGaia(t);
  const extension = msg(ExtensionData, { protocolId: "notes", data: Buffer.from("hello") });
  assert.equal(chain.deliver(olive, [pay(olive)], { body: { nonCriticalExtensionOptions: [extension] } }).log, "");
  assert.equal(checked(chain, { body: { extensionOptions: [extension] } }), "sdk/31 unknown extension options");
  assert.match(
    checked(chain, { body: { nonCriticalExtensionOptions: [pay(olive)] } }),
    /^sdk\/2 no concrete type registered/,
  );
});

test("Gaia takes longer metadata, lets coins into governance's account, and opens a multi-send with its sender", (t) => {
  const chain = mirroredGaia(t);
  const sized = (length) =>
    chain.deliver(olive, [submission({ metadata: "x".repeat(length) })], {
      fee: { gasLimit: 9_000_000n, amount: [stake(45_000)] },
    }).log;
  assert.equal(sized(10_200), "");
  assert.match(sized(10_201), /got metadata with length 10201: metadata too long$/);
  chain.send(olive, pay(olive, { address: GOV }));
  assert.deepEqual(chain.violations(), []);

  const outputs = [person("erin"), bob].map(({ address }) => ({ address, coins: [stake(1)] }));
  const { events } = chain.send(
    olive,
    msg(MsgMultiSend, { inputs: [{ address: olive.address, coins: [stake(2)] }], outputs }),
  );
  const own = eventLines(events).filter((line) => line.endsWith("msg_index=0"));
  assert.equal(
    own.map((line) => line.split(" ")[0]).join(" "),
    "message message coin_spent coin_received transfer coin_received transfer",
  );
});

test("Gaia takes an account's ed25519 key, which the reference refuses", (t) => {
  const publicKey = msg(Ed25519Key, { key: alice.consensusKey });
  function attempt(chain) {
    const address = chain.ctx.addresses.account.format(alice.consensus);
    chain.send(olive, pay(olive, { address }, 9000));
    const authInfo = {
      signerInfos: [{ publicKey, modeInfo: { single: { mode: SignMode.DIRECT } }, sequence: 0n }],
      fee: Fee.create(FEE),
    };
    const unsigned = { body: TxBody.create({ messages: [pay({ address })] }), authInfo, signatures: [] };
    const document = signBytes(SignMode.DIRECT, transactionOf(unsigned), {
      ...chain.ctx.auth.account(alice.consensus),
      chainId: chain.chainId,
    });
    const tx = encodeTx({ ...unsigned, signatures: [ed25519.sign(alice.consensusPrivateKey, document)] });
    return chain.block({ txs: [tx] }).txResults[0].log;
  }
  assert.equal(attempt(mirroredGaia(t)), "");
  assert.equal(attempt(new TestChain()), "ED25519 public keys are unsupported: invalid pubkey");
});

test("a simulation charges for the signatures that a multisig has yet to gather", (t) => {
  const publicKeys = [alice, bob, olive].map((who) => msg(PubKey, { key: who.publicKey }));
  const publicKey = msg(LegacyAminoPubKey, { threshold: 2, publicKeys });
  const address = addressCodecs("cosmos").account.format(addressOfKey(unpackPublicKey(publicKey)));
  const genesis = ({ auth }) => auth.accounts.push(toProtoJson(Any, msg(BaseAccount, { address, pubKey: publicKey })));
  const chain = mirroredGaia(t, { genesis });
  chain.send(olive, pay(olive, { address }));
  function gasWith(signature) {
    const member = { single: { mode: SignMode.LEGACY_AMINO_JSON, signature } };
    const { modeInfo, bytes } = splitSignature({
      multi: { bitarray: toBitArray([true, true, false]), signatures: [member, member] },
    });
    const authInfo = { signerInfos: [{ publicKey, modeInfo, sequence: 0n }], fee: Fee.create() };
    const txBytes = encodeTx({ body: TxBody.create({ messages: [pay({ address })] }), authInfo, signatures: [bytes] });
    return chain.query(Service.simulate, { txBytes }).gasInfo.gasUsed;
  }
  assert.ok(gasWith(NO_BYTES) > gasWith(Buffer.alloc(64, 1)) + 10_000n);
});

test("a simulation may use a block's gas on Gaia, and any amount on the reference", (t) => {
  const consensusParams = {
    ...new TestChain().ctx.consensus.params(),
    block: { maxBytes: 22_020_096n, maxGas: 5_000_000n },
  };
  const trial = (chain, count) =>
    simulate(chain, chain.sign(olive, Array(count).fill(pay(olive)), { fee: { gasLimit: 1n } }));
  assert.equal(trial(new TestChain({ consensusParams }), 300).gasInfo.gasWanted, MAX_UINT64);
  const chain = mirroredGaia(t, { consensusParams });
  chain.block();
  assert.equal(trial(chain, 1).gasInfo.gasWanted, 5_000_000n);
  assert.throws(() => trial(chain, 300), /out of gas/);
});

test("Gaia's localhost client has no number", (t) => {
  const chain = mirroredGaia(t);
  const { clientId } = chain.query(Connections.connection, { connectionId: "connection-localhost" }).connection;
  assert.deepEqual([clientId, chain.query(Clients.clientStatus, { clientId }).status], ["09-localhost", "Active"]);
});

test("the sections of modules that icsd lacks pass through to an export, and the records in them are named", () => {
  const quiet = new GaiaChain();
  assert.deepEqual([quiet.logs, Object.keys(quiet.export())], [[], Object.keys(defaultsOf(gaiaChain))]);

  const genesis = ({ wasm, interchainaccounts }) => {
    Object.assign(wasm, { codes: [{ code_id: "1" }, { code_id: "2" }], sequences: [{ value: "3" }] });
    interchainaccounts.host_genesis_state.interchain_accounts = [{}];
  };
  const chain = new GaiaChain({ genesis });
  assert.deepEqual(chain.logs, [
    "icsd has no interchainaccounts module, so this has no effect: interchainaccounts.host_genesis_state.interchain_accounts (1)",
    "icsd has no wasm module, so this has no effect: wasm.codes (2)",
  ]);
  chain.send(olive, pay(olive));
  const appState = chain.export();
  assert.deepEqual(appState.wasm.codes, [{ code_id: "1" }, { code_id: "2" }]);
  const restarted = new GaiaChain({ appState, time: chain.time, initialHeight: chain.height + 1n });
  restarted.send(olive, pay(olive));
  assert.deepEqual([restarted.export().wasm, restarted.violations()], [appState.wasm, []]);
});
