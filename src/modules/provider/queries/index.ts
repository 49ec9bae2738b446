import { Query } from "#proto/ccv/provider-query";
import { routes } from "../../framework/routes.ts";
import type { ProviderContext } from "../context.ts";
import { blocksUntilNextEpoch } from "../epochs.ts";
import { state } from "../state.ts";
import { meterState } from "../throttle.ts";
import { consumerQueries } from "./consumers.ts";
import { keyQueries } from "./keys.ts";
import { validatorQueries } from "./validators.ts";

export const queries = routes<ProviderContext, typeof Query>(Query, {
  ...consumerQueries,
  ...validatorQueries,
  ...keyQueries,
  queryParams: (ctx) => ({ params: state.params.require(ctx) }),
  queryBlocksUntilNextEpoch: (ctx) => ({ blocksUntilNextEpoch: blocksUntilNextEpoch(ctx) }),
  queryRegisteredConsumerRewardDenoms: (ctx) => ({ denoms: state.rewardDenoms.keys(ctx) }),
  queryThrottleState: meterState,
});
