import type { CrossChainValidator } from "#proto/ccv/consumer";
import { PubKey as Ed25519Key } from "#proto/cosmos/crypto/ed25519";
import { PubKey as Secp256k1Key } from "#proto/cosmos/crypto/secp256k1";
import type { ValidatorUpdate } from "#proto/tendermint/abci";
import type { PublicKey } from "#proto/tendermint/crypto";
import { addressToBytes } from "../../encoding/address.ts";
import { NO_BYTES } from "../../encoding/bytes.ts";
import { type Any, pack } from "../../encoding/protobuf/any.ts";
import { validatePublicKey } from "../../encoding/tendermint/public-key.ts";
import { skipOnFailure } from "../framework/skip.ts";
import { consensusAddressOf, unpackConsensusKey } from "../staking/validator.ts";
import type { ConsumerContext } from "./context.ts";
import { state } from "./state.ts";

const packKey = ({ ed25519, secp256k1 = NO_BYTES }: PublicKey): Any =>
  ed25519 ? pack(Ed25519Key, { key: ed25519 }) : pack(Secp256k1Key, { key: secp256k1 });

export function saveValidator(ctx: ConsumerContext, { pubKey, power }: ValidatorUpdate): void {
  const address = consensusAddressOf(pubKey);
  state.validators.set(ctx, address, {
    address: addressToBytes(address),
    power,
    pubkey: packKey(pubKey),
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
