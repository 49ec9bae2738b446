import assert from "node:assert/strict";
import { test } from "node:test";
import { MsgSend } from "#proto/cosmos/bank";
import { LegacyAminoPubKey } from "#proto/cosmos/crypto/multisig";
import { PubKey } from "#proto/cosmos/crypto/secp256k1";
import { SignMode } from "#proto/cosmos/signing";
import { Fee, Service, TxBody, TxRaw } from "#proto/cosmos/tx";
import { privateKeySigner, signTx } from "../../src/client/tx/sign.ts";
import { secp256k1 } from "../../src/crypto/keys.ts";
import { concatBytes, NO_BYTES } from "../../src/encoding/bytes.ts";
import { parseDecCoins } from "../../src/encoding/coins.ts";
import { Dec } from "../../src/encoding/dec.ts";
import { MAX_INT64 } from "../../src/encoding/integer.ts";
import { addressOfKey, unpackPublicKey } from "../../src/tx/public-key.ts";
import { signBytes } from "../../src/tx/sign-bytes.ts";
import { splitSignature, toBitArray } from "../../src/tx/signature.ts";
import { encodeTx, IMPERSONATION, transactionOf } from "../../src/tx/transaction.ts";
import { alice, bob, carol, eventLines, FUNDS, msg, olive, person, stake, TestChain } from "../support/chains/chain.ts";
import { create, optIn, setRate } from "../support/chains/provider-chain.ts";

const pay = (from, amount = 1) =>
  msg(MsgSend, { fromAddress: from.address, toAddress: bob.address, amount: [stake(amount)] });
const check = (chain, tx) => chain.app.checkTx({ tx, type: 0 });
const outcome = ({ codespace, code, log }) => `${codespace}/${code} ${log}`;
const resigned = (bytes, signatures) => TxRaw.encode({ ...TxRaw.decode(bytes), signatures });

test("each fault of a transaction gets the reference's code and text", () => {
  const chain = new TestChain({ minGasPrices: parseDecCoins("0.001stake") });
  const fee = { amount: [stake(200)], gasLimit: 200_000n };
  const sign = (options, signer = olive, from = signer) => chain.sign(signer, [pay(from)], { fee, ...options });
  const stranger = person("stranger");
  chain.block();

  for (const [tx, expected] of [
    [concatBytes(sign(), Buffer.of(0x20, 1)), "sdk/2 expected 2 wire type, got 0: tx parse error"],
    [
      concatBytes(sign(), Buffer.of(0x22, 0)),
      'sdk/2 errUnknownField "*tx.TxRaw": {TagNum: 4, WireType:"bytes"}: tx parse error',
    ],
    [Buffer.of(0x12, 0, 0x0a, 0), "sdk/2 txRaw must follow ADR-027, got tagNum 1 after tagNum 2: tx parse error"],
    [
      Buffer.of(0x0a, 0x80, 0),
      "sdk/2 length prefix varint for tagNum 1 is not as short as possible, read 2, only need 1: tx parse error",
    ],
    [Buffer.of(0x0a, 1), "sdk/2 invalid length; unexpected EOF: tx parse error"],
    [Buffer.of(0x0a, 0, 0x12, 0), "sdk/18 must contain at least one message: invalid request"],
    ...["extensionOptions", "nonCriticalExtensionOptions"].map((list) => [
      sign({ body: { [list]: [pay(olive)] } }),
      "sdk/2 no registered implementations of type tx.TxExtensionOptionI: tx parse error",
    ]),
    [chain.sign(olive, []), "sdk/18 must contain at least one message: invalid request"],
    [resigned(sign(), []), "sdk/15 no signatures supplied"],
    [chain.sign(olive, [pay(olive), pay(alice)]), "sdk/4 wrong number of signers; expected 2, got 1: unauthorized"],
    [sign({ body: { timeoutHeight: 1n } }), "sdk/30 block height: 2, timeout height: 1: tx timeout height"],
    [
      sign({ body: { memo: "é".repeat(129) } }),
      "sdk/12 maximum number of characters is 256 but received 258 characters: memo too large",
    ],
    [
      sign({ fee: { ...fee, amount: [stake(199)] } }),
      "sdk/13 insufficient fees; got: 199stake required: 200stake: insufficient fee",
    ],
    [sign({ fee: { ...fee, granter: bob.address } }), "sdk/18 fee grants are not enabled: invalid request"],
    [
      sign({ fee: { ...fee, amount: [stake(FUNDS + 1n)] } }),
      `sdk/5 spendable balance ${FUNDS}stake is smaller than ${FUNDS + 1n}stake: insufficient funds: insufficient funds`,
    ],
    [sign({}, stranger), `sdk/9 fee payer address: ${stranger.address} does not exist: unknown address`],
    [
      sign({}, alice, olive),
      `sdk/8 pubKey does not match signer address ${olive.address} with signer index: 0: invalid pubkey`,
    ],
    [sign({ sequence: 5n }), "sdk/32 account sequence mismatch, expected 0, got 5: incorrect account sequence"],
    [
      sign({ chainId: "other" }),
      "sdk/4 signature verification failed; please verify account number (4) and chain-id (provider): (unable to verify single signer signature): unauthorized",
    ],
    [
      sign({ chainId: "other", mode: SignMode.LEGACY_AMINO_JSON }),
      "sdk/4 signature verification failed; please verify account number (4), sequence (0) and chain-id (provider): unauthorized",
    ],
    [
      sign({ fee: { ...fee, gasLimit: 0n } }),
      "sdk/11 out of gas in location: ReadFlat; gasWanted: 0, gasUsed: 1000: out of gas",
    ],
  ]) {
    assert.equal(outcome(check(chain, tx)), expected);
  }
  assert.equal(check(chain, sign()).code, 0, "the refusals left no trace");
  assert.equal(check(chain, sign({ sequence: 1n })).code, 0, "the mempool counts sequences");
});

test("a failed message spends the fee and the sequence, and undoes the messages before it", () => {
  const chain = new TestChain();
  const tx = chain.sign(olive, [pay(olive, 5), pay(olive, FUNDS)], { fee: { amount: [stake(7)] } });
  const [result, replayed] = chain.block({ txs: [tx, tx] }).txResults;
  assert.match(outcome(result), /^sdk\/5 failed to execute message; message index: 1: spendable balance/);
  assert.ok(eventLines(result.events).includes(`tx fee=7stake fee_payer=${olive.address}`));
  assert.equal(replayed.code, 32);
  assert.equal(chain.ctx.bank.balance(olive.account, "stake"), FUNDS - 7n);
});

test("a block runs no more than its gas allows", () => {
  const chain = new TestChain({ consensusParams: { block: { maxBytes: 100_000n, maxGas: 5_000_000n } } });
  const many = (who) => chain.sign(who, Array(150).fill(pay(who)));
  const results = chain.block({ txs: [many(olive), many(alice), many(carol)] }).txResults;
  assert.deepEqual(
    results.map(({ code }) => code),
    [0, 11, 11],
  );
  assert.equal(results[2].log, "no block gas left to run tx: out of gas");
});

test("a simulation needs no signature, changes nothing, and does not guess low", () => {
  const chain = new TestChain();
  const tx = chain.sign(olive, [pay(olive)]);
  const simulate = () => chain.query(Service.simulate, { txBytes: resigned(tx, [NO_BYTES]) }).gasInfo.gasUsed;
  const [estimate, again] = [simulate(), simulate()];
  assert.equal(again, estimate);
  assert.ok(estimate >= chain.block({ txs: [tx] }).txResults[0].gasUsed);
});

test("impersonation works only on a node that allows it", () => {
  const codes = [false, true].map((impersonation) => {
    const chain = new TestChain({ impersonation });
    return check(chain, resigned(chain.sign(olive, [pay(olive)]), [IMPERSONATION])).code;
  });
  assert.deepEqual(codes, [4, 0]);
});

test("a multisig needs its threshold of its own members' signatures", () => {
  const [chain, members, mode] = [new TestChain(), [alice, bob, carol], SignMode.LEGACY_AMINO_JSON];
  const publicKey = msg(LegacyAminoPubKey, {
    threshold: 2,
    publicKeys: members.map((who) => msg(PubKey, { key: who.publicKey })),
  });
  const account = addressOfKey(unpackPublicKey(publicKey));
  const address = chain.ctx.addresses.account.format(account);
  chain.send(olive, msg(MsgSend, { fromAddress: olive.address, toAddress: address, amount: [stake(9)] }));

  const [body, fee] = [TxBody.create({ messages: [pay({ address })] }), Fee.create({ gasLimit: 200_000n })];
  const signer = { ...chain.ctx.auth.account(account), chainId: "provider" };
  const document = signBytes(mode, transactionOf({ body, authInfo: { signerInfos: [], fee }, signatures: [] }), signer);
  const attempt = (flags, signers) => {
    const signatures = signers.map((who) => ({
      single: { mode, signature: secp256k1.sign(who.privateKey, document) },
    }));
    const { modeInfo, bytes } = splitSignature({ multi: { bitarray: toBitArray(flags), signatures } });
    const authInfo = { signerInfos: [{ publicKey, modeInfo, sequence: 0n }], fee };
    return check(chain, encodeTx({ body, authInfo, signatures: [bytes] })).code;
  };
  assert.equal(attempt([true, false, false], [alice]), 4);
  assert.equal(attempt([true, true, false], [alice, alice]), 4);
  assert.equal(attempt([true, false, true], [alice, carol]), 0);
});

test("direct-aux is for a signer who does not pay the fee", async () => {
  const chain = new TestChain();
  const signAs = (who, tx, mode) => {
    const { accountNumber, sequence } = chain.ctx.auth.account(who.account);
    const signer = privateKeySigner(who.privateKey, chain.ctx.addresses);
    return signTx(tx, signer, { chainId: chain.chainId, accountNumber, sequence, mode, append: true });
  };
  const fee = Fee.create({ gasLimit: 200_000n, payer: alice.address });
  const unsigned = {
    body: TxBody.create({ messages: [pay(olive)] }),
    authInfo: { signerInfos: [], fee },
    signatures: [],
  };
  const tx = await signAs(olive, unsigned, SignMode.DIRECT_AUX);
  await assert.rejects(signAs(alice, tx, SignMode.DIRECT_AUX), {
    message: `fee payer ${alice.address} cannot sign with SIGN_MODE_DIRECT_AUX: unauthorized`,
  });
  const [result] = chain.block({ txs: [encodeTx(await signAs(alice, tx, SignMode.DIRECT))] }).txResults;
  assert.equal(outcome(result), "/0 ");
});

test("amino JSON cannot sign the longest duration, which is how a file says for ever", () => {
  const chain = new TestChain();
  const sign = (jailDuration) => {
    const infractionParameters = { doubleSign: { slashFraction: Dec.ZERO, jailDuration, tombstone: true } };
    return chain.sign(olive, [create({ infractionParameters })], { mode: SignMode.LEGACY_AMINO_JSON });
  };
  assert.throws(() => sign(MAX_INT64), {
    message: "9223372036 seconds would overflow an int64 when represented as nanoseconds",
  });
  assert.equal(outcome(check(chain, sign(9_223_372_035_999_999_999n))), "/0 ");
});

test("gas is the reference's where the stores are alike", () => {
  const chain = new TestChain();
  chain.send(olive, create());
  const used = [optIn(alice), setRate(alice, Dec.ONE)].map((message) => chain.send(alice, message).gasUsed);
  assert.deepEqual(used, [35_878n, 37_930n]);
});
