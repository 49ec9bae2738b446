// A chain that branches off another, to try one input on. It takes anyone's word for a signature, and flushes nothing.
import { SignMode } from "#proto/cosmos/signing";
import { Tx } from "#proto/cosmos/tx";
import { App } from "../../../src/app/app.ts";
import { HOOK_FAILED } from "../../../src/app/block.ts";
import { gaiaChain } from "../../../src/app/gaia.ts";
import { exportAppState } from "../../../src/app/genesis.ts";
import { StoredApp } from "../../../src/app/stored-app.ts";
import { buildTx } from "../../../src/client/tx/build.ts";
import { withSignatures } from "../../../src/client/tx/signatures.ts";
import { addressCodecs } from "../../../src/crypto/address.ts";
import { memberCalled, OPERATOR } from "../../../src/devnet/keys/members.ts";
import { max } from "../../../src/encoding/integer.ts";
import { stringifyJson } from "../../../src/encoding/json/stringify.ts";
import { DAY, SECOND } from "../../../src/encoding/time.ts";
import { Chain } from "../../../src/engine/chain.ts";
import { Database } from "../../../src/store/database/database.ts";
import { memoryBackend } from "../../../src/store/database/memory.ts";
import { signersOf } from "../../../src/tx/signers.ts";
import { IMPERSONATION } from "../../../src/tx/transaction.ts";
import { stake } from "../chains/chain.ts";

/** The log lines of an engine or an app that stepped over something at which CometBFT would have halted. */
const NEAR_HALT = new RegExp(`^${HOOK_FAILED}|^skipped the validator updates`);
/** Two blocks for a change of validators to take effect, the rest of an epoch, a vote, and an unbonding. */
const SETTLING = [SECOND, SECOND, SECOND, SECOND, 3n * DAY, 30n * DAY];

export function openChain(database: Database, { genesis, log }): Promise<Chain> {
  const openApp = (log) => StoredApp.open(database, { impersonation: true, log });
  return Chain.open({ database, genesis, log, openApp, keepRecent: 10_000n });
}

/** Whatever goes wrong on it is added to `faults`, with `input` as the cause. */
export async function forkOf(base: Database, faults, input: unknown) {
  const log = (line: string) => (NEAR_HALT.test(line) ? faults.add(line, input) : faults.read("log", line, input));
  const chain = await openChain(new Database({ get: (key) => base.get(key) }), { log });
  const app = chain.app.current;
  const addresses = addressCodecs(app.blueprint.prefix);
  // The validators that were down may hold more of the power here.
  chain.tip = { ...chain.tip, down: [] };

  // On Gaia a sender may have no coins to spare, so the operator pays every fee.
  const payer = app.blueprint === gaiaChain ? memberCalled(OPERATOR).address : undefined;
  const terms = {
    gas: 10n ** 7n,
    ...(payer && { fees: [stake(10n ** 7n)], feePayer: addresses.account.format(payer) }),
  };

  /** The accounts that must sign, or none if they cannot be read: the app then refuses the messages too. */
  function signersFor(messages) {
    try {
      return [...new Set(messages.flatMap((message) => signersOf(message, addresses)))];
    } catch {
      return [];
    }
  }

  const sequenceOf = (signer) => app.view().auth.account(signer)?.sequence ?? 0n;

  /** Makes a block with one transaction, or with none if there are no messages. */
  async function block(messages = [], time = 0n) {
    const data = { single: { mode: SignMode.DIRECT, signature: IMPERSONATION } };
    const signers = new Set([...signersFor(messages), ...(payer ? [payer] : [])]);
    const claims = [...signers].map((signer) => ({ data, sequence: sequenceOf(signer) }));
    const txs = messages.length > 0 ? [Tx.encode(withSignatures(buildTx(messages, terms), claims))] : [];
    if (chain.app.halt) await chain.app.planRestart();
    const { results } = await chain.extend(max(time, chain.tip.time + 1n), { txs });
    for (const { log, events } of results.txResults) faults.read("a result", log + JSON.stringify(events), input);
    faults.read("a block's events", JSON.stringify(results.events), input);
    return { ...results.txResults[0], appHash: results.appHash };
  }

  /** Makes a block that begins with some work, which may throw. */
  async function blockWith(work) {
    const finalize = app.finalizeBlock.bind(app);
    app.finalizeBlock = (request) => finalize(request, work);
    await block().finally(() => Object.assign(app, { finalizeBlock: finalize }));
  }

  function restartFromExport(ctx): void {
    const { chainId, time, nextHeight: initialHeight, params: consensusParams } = chain.tip;
    const appStateBytes = Buffer.from(stringifyJson(exportAppState(app.blueprint, ctx)));
    const genesis = { chainId, time, initialHeight, consensusParams, validators: [], appStateBytes };
    new App(app.blueprint, new Database(memoryBackend())).initChain(genesis);
  }

  /** Lets every queue come due, checks every invariant, and starts another chain from the state. */
  async function settle(): Promise<void> {
    for (const pause of SETTLING) await block([], chain.tip.time + pause);
    const ctx = app.view();
    for (const rule of app.blueprint.modules.flatMap(({ invariants = {} }) => Object.values(invariants))) {
      for (const fault of rule(ctx)) faults.add(fault, input);
    }
    try {
      restartFromExport(ctx);
    } catch (error) {
      // No chain starts from a consumer that its governance has turned off, here or in the reference.
      // Nor does gaiad start from all the fee markets that it lets governance set.
      if (!/params\.enabled is false|^app_state\.feemarket:/.test(error.message)) faults.add(`export: ${error}`, input);
    }
  }

  return { app, signersFor, block, blockWith, settle };
}
