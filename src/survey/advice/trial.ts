// Would the chain refuse a transaction? The node says, by running it and keeping nothing.
import { BaseAccount, Query } from "#proto/cosmos/auth";
import { PageRequest } from "#proto/cosmos/pagination";
import type { SimulateResponse, Tx } from "#proto/cosmos/tx";
import { peekAtAccount } from "../../client/account.ts";
import { ifFound, QueryError } from "../../client/query.ts";
import { simulate } from "../../client/tx/simulate.ts";
import { governanceOf } from "../../crypto/address.ts";
import { unpack } from "../../encoding/protobuf/any.ts";
import type { Node } from "../../node/node.ts";
import { txSigners } from "../../tx/signers.ts";
import { IMPERSONATION } from "../../tx/transaction.ts";
import type { ProviderView } from "../view.ts";

/** It has neither a result nor a refusal where no node can try the transaction. */
export interface Trial {
  readonly result?: SimulateResponse;
  /** The chain's own words. */
  readonly refusal?: string;
  /** Which of the transaction's messages it refused, if it got as far as one. */
  readonly index?: number;
}

const REFUSED = /desc = (?:rpc error: code = \w+ desc = )?(.*) with gas used: '\d+'/s;
const IN_MESSAGE = /^failed to execute message; message index: (\d+): /;
/** Where in its source a Go daemon failed, and the stack of a panic. */
const GO_TRACES = / \[\S+\.go:\d+\]|\nstack:\n.*(?=: panic)/gs;
const WRONG_SEQUENCE = /account sequence mismatch, expected (\d+), got (\d+)/;
/** These come of how the trial was set up, or of a node's limit on queries, and say nothing of the transaction. */
const NO_VERDICT = /account sequence mismatch|out of gas|expected \*signing\.MultiSignatureData/;

/** Rejects if the simulation failed for any reason but the chain's refusal. */
export const trialOf = (simulation: Promise<SimulateResponse>): Promise<Trial> =>
  simulation.then(
    (result) => ({ result }),
    (error) => {
      const log = error instanceof QueryError && REFUSED.exec(error.message)?.[1]?.replace(GO_TRACES, "");
      if (!log || NO_VERDICT.test(log)) throw error;
      const [place = "", index] = IN_MESSAGE.exec(log) ?? [];
      return { refusal: log.slice(place.length), index: index === undefined ? undefined : Number(index) };
    },
  );

async function signerAt(node: Node, address: string, isImpersonated: boolean) {
  const account = await ifFound(peekAtAccount(node, address));
  if (isImpersonated) return { sequence: account?.sequence ?? 0n, signature: IMPERSONATION };
  if (!account)
    throw new Error(`the chain has never seen ${address}, and takes nothing from it until it is sent coins`);
  return { sequence: account.sequence, publicKey: account.pubKey };
}

/** A simulation checks no signature, so it needs no key. But a module's account cannot sign even there. */
export async function tryTx(view: ProviderView, tx: Tx, isImpersonated = false): Promise<Trial> {
  const node = await view.node();
  const addresses = txSigners(tx, view.addresses).map((signer) => view.addresses.account.format(signer));
  if (!isImpersonated && addresses.includes(governanceOf(view.addresses))) return {};
  const signers = await Promise.all(addresses.map((address) => signerAt(node, address, isImpersonated)));
  const simulation = simulate(node, tx, ...signers).catch((error) => {
    // A simulation counts the transactions that wait in the mempool, and an account's record does not.
    const [, expected, got] = (error instanceof QueryError && WRONG_SEQUENCE.exec(error.message)) || [];
    if (expected === undefined) throw error;
    const caughtUp = signers.map((it) => (String(it.sequence) === got ? { ...it, sequence: BigInt(expected) } : it));
    return simulate(node, tx, ...caughtUp);
  });
  return trialOf(simulation);
}

/** An account in whose name to try a message that anyone may send. */
export async function anyAccount(view: ProviderView): Promise<string> {
  const { accounts } = await view.ask(Query.accounts, { pagination: PageRequest.create({ limit: 50n }) });
  const [account] = accounts.flatMap((each) => unpack(BaseAccount, each) ?? []);
  if (!account) throw new Error("there is no account to try it as: give --from");
  return account.address;
}
