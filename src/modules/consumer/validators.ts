import type { CrossChainValidator } from "#proto/ccv/consumer";
import type { ValidatorUpdate } from "#proto/tendermint/abci";
import { consensusAddressOf, packConsensusKey, unpackConsensusKey } from "../../cometbft/consensus-key.ts";
import { validatePublicKey } from "../../cometbft/public-key.ts";
import { addressToBytes } from "../../crypto/address.ts";
import { skipOnFailure } from "../framework/skip.ts";
import type { ConsumerContext } from "./context.ts";
import { state } from "./state.ts";

export function saveValidator(ctx: ConsumerContext, { pubKey, power }: ValidatorUpdate): void {
  const address = consensusAddressOf(pubKey);
  state.validators.set(ctx, address, {
    address: addressToBytes(address),
    power,
    pubkey: packConsensusKey(pubKey),
    optedOut: false,
  });
}

/** Says whether consensus must hear of it. It would refuse to remove a validator that it does not have. */
function applyUpdate(ctx: ConsumerContext, update: ValidatorUpdate): boolean {
  validatePublicKey(update.pubKey);
  const address = consensusAddressOf(update.pubKey);
  const isMember = state.validators.has(ctx, address);
  if (update.power <= 0n) {
    state.validators.delete(ctx, address);
    return isMember;
  }
  saveValidator(ctx, update);
  if (!isMember) {
    ctx.consumerHooks.afterValidatorBonded(address);
    state.outstandingDowntime.delete(ctx, address);
  }
  return true;
}

/** Gives the updates that consensus must make. */
export function applyUpdates(ctx: ConsumerContext, updates: readonly ValidatorUpdate[]): ValidatorUpdate[] {
  const applied: ValidatorUpdate[] = [];
  for (const update of updates) {
    skipOnFailure(ctx, "a validator update", () => {
      if (applyUpdate(ctx, update)) applied.push(update);
    });
  }
  return applied;
}

const asUpdate = ({ pubkey, power }: CrossChainValidator): ValidatorUpdate => ({
  pubKey: unpackConsensusKey(pubkey) ?? {},
  power,
});

/** In the order of their addresses. */
export const currentSet = (ctx: ConsumerContext): ValidatorUpdate[] => state.validators.values(ctx).map(asUpdate);
