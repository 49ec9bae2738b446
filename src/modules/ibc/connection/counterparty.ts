// What the chain at the other end of a connection has in its store, as far as a proof shows it.

import type { Height } from "#proto/ibc/client";
import { MerkleProof } from "#proto/ibc/commitment";
import type { ConnectionEnd } from "#proto/ibc/connection";
import { rethrow, withContext } from "../../../errors/chain-error.ts";
import type { StoreMap } from "../../../store/collections/map.ts";
import type { Context } from "../../framework/context.ts";
import type { ClientHeight } from "../client/consensus-states.ts";
import { isLocalhost, verifyLocally } from "../client/localhost.ts";
import { requireAllowed, requireClient, requireHealthy } from "../client/status.ts";
import { clientErrors, ibcErrors, proofErrors, tendermintErrors } from "../errors.ts";
import { compareHeights, formatHeight, formatHeightFields, ownHeight } from "../height.ts";
import { type Claim, verifyMerkleProof } from "../proof/merkle-proof.ts";
import { state } from "../state.ts";

export interface Proof {
  readonly bytes: Uint8Array;
  readonly height: Height;
}

/** An entry of the other chain's `ibc` store, which is laid out as ours is. */
export interface Fact {
  /** For errors. */
  readonly subject: string;
  readonly key: Uint8Array;
  readonly value: Uint8Array | undefined;
}

/** That a collection holds the value at the key. `undefined` says that it holds nothing there. */
export const fact = <K, V>(
  subject: string,
  collection: StoreMap<K, V>,
  key: K,
  value: NoInfer<V> | undefined,
): Fact => ({
  subject,
  key: collection.keyBytes(key),
  value: value === undefined ? undefined : collection.valueBytes(value),
});

/** A connection may hold packets back for a while, so that misbehaviour can be reported first. */
interface Delay {
  readonly period: bigint;
  readonly blocks: bigint;
}

const NO_DELAY: Delay = { period: 0n, blocks: 0n };

function delayOf(ctx: Context, { delayPeriod: period }: ConnectionEnd): Delay {
  const blockTime = state.connectionParams.require(ctx).maxExpectedTimePerBlock;
  return { period, blocks: (period + blockTime - 1n) / blockTime };
}

function requireDelayPassed(ctx: Context, at: ClientHeight, { period, blocks }: Delay): void {
  const [time, height] = [state.processedTimes.get(ctx, at), state.processedHeights.get(ctx, at)];
  const proofHeight = formatHeight(at[1]);
  if (time === undefined)
    throw tendermintErrors.processedTimeNotFound(`processed time not found for height: ${proofHeight}`);
  if (ctx.block.time < time + period) {
    throw tendermintErrors.delayNotPassed(
      `cannot verify packet until time: ${time + period}, current time: ${ctx.block.time}`,
    );
  }
  if (!height) throw tendermintErrors.processedHeightNotFound(`processed height not found for height: ${proofHeight}`);
  const due = { ...height, revisionHeight: height.revisionHeight + blocks };
  if (compareHeights(ownHeight(ctx), due) < 0) {
    throw tendermintErrors.delayNotPassed(
      `cannot verify packet until height: ${formatHeight(due)}, current height: ${formatHeight(ownHeight(ctx))}`,
    );
  }
}

function verifyRemotely(ctx: Context, clientId: string, delay: Delay, proof: Proof, claim: Claim): void {
  const { latestHeight, proofSpecs } = requireClient(ctx, clientId);
  if (compareHeights(latestHeight, proof.height) < 0) {
    const heights = [latestHeight, proof.height].map(formatHeightFields).join(" < ");
    throw ibcErrors.invalidHeight(
      `client state height < proof height (${heights}), please ensure the client has been updated`,
    );
  }
  if (delay.period > 0n) requireDelayPassed(ctx, [clientId, proof.height], delay);
  const { proofs } = rethrow(
    () => MerkleProof.decode(proof.bytes),
    () => proofErrors.invalidProof("failed to unmarshal proof into ICS 23 commitment merkle proof"),
  );
  const consensus = state.consensusStates.get(ctx, [clientId, proof.height]);
  if (!consensus) {
    throw clientErrors.consensusStateNotFound(
      "please ensure the proof was constructed against a height that exists on the client",
    );
  }
  verifyMerkleProof(proofs, proofSpecs, consensus.root.hash, claim);
}

function verifyAfter(delay: Delay, ctx: Context, connection: ConnectionEnd, proof: Proof, stated: Fact): void {
  const { clientId, counterparty } = connection;
  const claim = { store: counterparty.prefix.keyPrefix, key: stated.key, value: stated.value };
  withContext(`failed ${stated.subject} verification for client (${clientId})`, () => {
    requireAllowed(ctx, clientId);
    requireHealthy(ctx, clientId, `call verify ${claim.value ? "membership" : "non membership"} on`);
    if (isLocalhost(clientId)) verifyLocally(ctx, proof.bytes, claim);
    else verifyRemotely(ctx, clientId, delay, proof, claim);
  });
}

export const verifyHandshakeFact = (ctx: Context, connection: ConnectionEnd, proof: Proof, claim: Fact): void =>
  verifyAfter(NO_DELAY, ctx, connection, proof, claim);

/** Also waits out the connection's delay. */
export const verifyPacketFact = (ctx: Context, connection: ConnectionEnd, proof: Proof, claim: Fact): void =>
  verifyAfter(delayOf(ctx, connection), ctx, connection, proof, claim);
