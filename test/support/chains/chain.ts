// An in-memory chain behind ABCI, for tests of the app and its modules. Its transactions are really signed.
import assert from "node:assert/strict";
import { BaseAccount } from "#proto/cosmos/auth";
import { PubKey as Ed25519Key } from "#proto/cosmos/crypto/ed25519";
import { PubKey } from "#proto/cosmos/crypto/secp256k1";
import { SignMode } from "#proto/cosmos/signing";
import { MsgCreateValidator } from "#proto/cosmos/staking";
import { Fee, Tx, TxBody } from "#proto/cosmos/tx";
import { RequestFinalizeBlock, RequestInitChain, RequestQuery } from "#proto/tendermint/abci";
import { BlockIDFlag } from "#proto/tendermint/types";
import { App } from "../../../src/app/app.ts";
import { HOOK_FAILED } from "../../../src/app/block.ts";
import { defaultsOf, exportAppState } from "../../../src/app/genesis.ts";
import { providerChain } from "../../../src/app/provider.ts";
import { addressCodecs, operatorOf } from "../../../src/crypto/address.ts";
import { sha256 } from "../../../src/crypto/hash.ts";
import { ed25519, secp256k1 } from "../../../src/crypto/keys.ts";
import { fromHex, toUtf8 } from "../../../src/encoding/bytes.ts";
import { Dec } from "../../../src/encoding/dec.ts";
import { stringifyJson } from "../../../src/encoding/json/stringify.ts";
import { toProtoJson } from "../../../src/encoding/json/to-proto.ts";
import { Any, pack } from "../../../src/encoding/protobuf/any.ts";
import { HOUR, parseTime, SECOND } from "../../../src/encoding/time.ts";
import { Database } from "../../../src/store/database/database.ts";
import { memoryBackend } from "../../../src/store/database/memory.ts";
import { ascending } from "../../../src/structures/order.ts";
import { signBytes } from "../../../src/tx/sign-bytes.ts";
import { encodeTx, transactionOf } from "../../../src/tx/transaction.ts";

export const GENESIS_TIME = parseTime("2025-01-06T12:00:00Z");
export const FUNDS = 1_000_000_000_000n;
export const stake = (amount) => ({ denom: "stake", amount: BigInt(amount) });

/** A message from the fields that matter. */
export const msg = (type, fields = {}) => pack(type, type.create(fields));

/** The same name always gives the same keys. */
export function person(name, prefix = "cosmos") {
  const codecs = addressCodecs(prefix);
  const [privateKey, consensusPrivateKey] = [sha256(`account ${name}`), sha256(`consensus ${name}`)];
  const [publicKey, consensusKey] = [secp256k1.publicKey(privateKey), ed25519.publicKey(consensusPrivateKey)];
  const [account, consensus] = [secp256k1.address(publicKey), ed25519.address(consensusKey)];
  return {
    ...{ name, privateKey, publicKey, consensusPrivateKey, consensusKey },
    ...{ account, operator: operatorOf(account), consensus },
    address: codecs.account.format(account),
    valoper: codecs.operator.format(operatorOf(account)),
    valcons: codecs.consensus.format(consensus),
  };
}

export const [alice, bob, carol, dave, olive] = ["alice", "bob", "carol", "dave", "olive"].map((name) => person(name));

export function signedTx(signer, messages, options) {
  const { chainId, accountNumber = 0n, sequence = 0n, mode = SignMode.DIRECT, fee, body } = options;
  const signerInfo = { publicKey: pack(PubKey, { key: signer.publicKey }), modeInfo: { single: { mode } }, sequence };
  const unsigned = {
    body: TxBody.create({ messages, ...body }),
    authInfo: { signerInfos: [signerInfo], fee: Fee.create({ gasLimit: 5_000_000n, ...fee }) },
    signatures: [],
  };
  const bytes = signBytes(mode, transactionOf(unsigned), { chainId, accountNumber, sequence });
  return { ...unsigned, signatures: [secp256k1.sign(signer.privateKey, bytes)] };
}

export const createValidator = (who, amount) =>
  msg(MsgCreateValidator, {
    description: { moniker: who.name, identity: "", website: "", securityContact: "", details: "" },
    commission: { rate: Dec.fromString("0.1"), maxRate: Dec.fromString("0.5"), maxChangeRate: Dec.fromString("0.05") },
    minSelfDelegation: 1n,
    validatorAddress: who.valoper,
    pubkey: pack(Ed25519Key, { key: who.consensusKey }),
    value: stake(amount),
  });

function genesisOf(blueprint, chainId, validators, accounts) {
  const appState = structuredClone(defaultsOf(blueprint));
  const people = [...Object.keys(validators), ...accounts].map((name) => person(name, blueprint.prefix));
  appState.auth.accounts = people.map(({ address }) => toProtoJson(Any, msg(BaseAccount, { address })));
  appState.bank.balances = people.map(({ address }) => ({ address, coins: [{ denom: "stake", amount: `${FUNDS}` }] }));
  const genTx = (who) => signedTx(who, [createValidator(who, validators[who.name])], { chainId });
  const genTxs = people.filter(({ name }) => name in validators).map((who) => toProtoJson(Tx, genTx(who)));
  return { ...appState, genutil: { gen_txs: genTxs } };
}

const CONSENSUS_PARAMS = {
  block: { maxBytes: 22_020_096n, maxGas: -1n },
  evidence: { maxAgeNumBlocks: 100_000n, maxAgeDuration: 48n * HOUR, maxBytes: 1_048_576n },
  validator: { pubKeyTypes: ["ed25519"] },
};

function updatedSet(set, updates) {
  const changed = updates.map(({ pubKey, power }) => ({ address: ed25519.address(pubKey.ed25519), power }));
  const members = new Map([...set, ...changed].map((member) => [member.address, member]));
  const byPower = (a, b) => ascending(b.power, a.power) || ascending(a.address, b.address);
  return [...members.values()].filter(({ power }) => power > 0n).sort(byPower);
}

export class TestChain {
  logs = [];

  /**
   * Starts a chain and makes its first block. `validators` gives each one's stake by name, `accounts` names others to
   * fund, and `genesis` may edit the app state. `appState`, `initialHeight` and `time` start it from an export.
   */
  constructor({
    validators = { alice: 400_000_000, bob: 300_000_000, carol: 200_000_000, dave: 100_000_000 },
    accounts = ["olive"],
    genesis = (_appState) => {},
    blueprint = providerChain,
    chainId = "provider",
    appState = genesisOf(blueprint, chainId, validators, accounts),
    consensusParams = CONSENSUS_PARAMS,
    initialHeight = 1n,
    time = GENESIS_TIME,
    ...options
  } = {}) {
    genesis(appState);
    Object.assign(this, { chainId, time, height: initialHeight - 1n, database: new Database(memoryBackend()) });
    this.app = new App(blueprint, this.database, { log: (line) => this.logs.push(line), ...options });
    const appStateBytes = toUtf8(stringifyJson(appState));
    const request = RequestInitChain.create({ chainId, time, initialHeight, consensusParams, appStateBytes });
    const first = updatedSet([], this.app.initChain(request).validators);
    /** The validators of the last block, of the next, and of the one after it. */
    this.sets = [[], first, first];
    this.block({ after: 0n });
  }

  /** One block, `after` the last. `absent` holds the people who did not sign the last one. */
  block({ txs = [], after = 5n * SECOND, absent = [], ...request } = {}) {
    const [last, current, next] = this.sets;
    const votes = last.map(({ address, power }) => ({
      validator: { address: fromHex(address), power },
      blockIdFlag: absent.some((who) => who.consensus === address) ? BlockIDFlag.ABSENT : BlockIDFlag.COMMIT,
    }));
    this.height += 1n;
    this.time += after;
    const result = this.app.finalizeBlock(
      RequestFinalizeBlock.create({
        ...{ txs, height: this.height, time: this.time, decidedLastCommit: { round: 0, votes } },
        ...{ proposerAddress: fromHex(current[0].address), nextValidatorsHash: sha256(`set ${this.height}`) },
        ...request,
      }),
    );
    this.app.commit();
    this.sets = [current, next, updatedSet(next, result.validatorUpdates)];
    assert.deepEqual(
      this.logs.filter((line) => line.startsWith(HOOK_FAILED)),
      [],
    );
    return result;
  }

  blocks(count, options) {
    return Array.from({ length: count }, () => this.block(options));
  }

  /** A transaction's bytes, at the signer's present sequence unless `options` gives another. */
  sign(signer, messages, options = {}) {
    const { accountNumber, sequence } = this.ctx.auth.account(signer.account) ?? {};
    return encodeTx(signedTx(signer, messages, { chainId: this.chainId, accountNumber, sequence, ...options }));
  }

  /** The result of a block with this one transaction. */
  attempt(signer, ...messages) {
    return this.block({ txs: [this.sign(signer, messages)] }).txResults[0];
  }

  send(signer, ...messages) {
    const result = this.attempt(signer, ...messages);
    assert.equal(result.code, 0, result.log);
    return result;
  }

  /** The text of the error with which a message must fail. */
  refusal(signer, message) {
    const { code, log } = this.attempt(signer, message);
    assert.notEqual(code, 0, "the message was accepted");
    return log.replace("failed to execute message; message index: 0: ", "");
  }

  /** Throws the log of a failed query. */
  query(method, request = {}, height = 0n) {
    const data = method.request.encode(method.request.create(request));
    const { code, log, value } = this.app.query(RequestQuery.create({ path: method.path, data, height }));
    if (code !== 0) throw new Error(log);
    return method.response.decode(value);
  }

  /** A fresh context on the latest state, with every keeper. Its writes are not kept. */
  get ctx() {
    return this.app.view();
  }

  export() {
    return exportAppState(this.app.blueprint, this.ctx);
  }

  /** Where each module's invariants are broken. */
  violations() {
    const rules = this.app.blueprint.modules.flatMap((module) => Object.values(module.invariants ?? {}));
    return rules.flatMap((rule) => [...rule(this.ctx)]);
  }
}

/** Events as `type key=value ...`, which reads well in an assertion. */
export const eventLines = (events) =>
  events.map(({ type, attributes }) => [type, ...attributes.map(({ key, value }) => `${key}=${value}`)].join(" "));
