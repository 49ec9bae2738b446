// What a provider has, whether its validators come from stake or from a pool.
import type { Port } from "../modules/ibc/port.ts";
import type { ProviderContext } from "../modules/provider/context.ts";
import { providerPort, withRewardTracking } from "../modules/provider/index.ts";
import { transferPort } from "../modules/transfer/index.ts";
import { bind } from "./bind.ts";
import type { InterchainContext } from "./interchain.ts";

export const providerPorts = (
  ctx: InterchainContext & ProviderContext,
  transfer = transferPort,
): Record<string, Port> => ({
  transfer: bind(ctx, withRewardTracking(transfer)),
  provider: bind(ctx, providerPort),
});

/** Consumers send their rewards to it, so it must take transfers. */
export const PROVIDER_ACCOUNTS = { consumer_rewards_pool: { open: true } };
