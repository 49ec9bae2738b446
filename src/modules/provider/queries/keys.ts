import type { PublicKey } from "#proto/tendermint/crypto";
import { asConsumerId } from "../../ccv/identifiers.ts";
import { asConsumerAddress, consumerAddressOf, formatConsumerAddress } from "../consumer-key.ts";
import type { ProviderContext } from "../context.ts";
import { state } from "../state.ts";
import { type QueryHandlers, requestedId } from "./request.ts";

const addressOf = (ctx: ProviderContext, key: PublicKey): string => formatConsumerAddress(ctx, consumerAddressOf(key));

/** These know of assigned keys only. For a validator that uses its provider key, the answer is empty. */
export const keyQueries = {
  queryValidatorConsumerAddr(ctx, { consumerId, providerAddress }) {
    const id = requestedId(consumerId);
    const key = state.consumerKey.get(ctx, [id, ctx.addresses.consensus.parseWithPlainError(providerAddress)]);
    return { consumerAddress: key ? addressOf(ctx, key) : "" };
  },

  queryValidatorProviderAddr(ctx, { consumerId, consumerAddress }) {
    const address = asConsumerAddress(ctx.addresses.consensus.parseWithPlainError(consumerAddress));
    const validator = state.validatorByConsumerAddress.get(ctx, [asConsumerId(consumerId), address]);
    return { providerAddress: validator ? ctx.addresses.consensus.format(validator) : "" };
  },

  queryAllPairsValConsAddrByConsumer(ctx, { consumerId }) {
    const assignments = state.consumerKey.entries(ctx, { prefix: [requestedId(consumerId)] });
    return {
      pairValConAddr: Array.from(assignments, ([[, validator], consumerKey]) => ({
        providerAddress: ctx.addresses.consensus.format(validator),
        consumerAddress: addressOf(ctx, consumerKey),
        consumerKey,
      })),
    };
  },
} satisfies Partial<QueryHandlers>;
