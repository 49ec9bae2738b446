import type { Query } from "#proto/ccv/provider-query";
import type { ConsensusAddress } from "../../../crypto/address.ts";
import { rethrow } from "../../../errors/chain-error.ts";
import { type ConsumerId, parseConsumerId } from "../../ccv/identifiers.ts";
import type { Handlers } from "../../framework/routes.ts";
import { invalidArgument } from "../../framework/status.ts";
import type { ProviderContext } from "../context.ts";

export type QueryHandlers = Handlers<ProviderContext, typeof Query>;

export const requestedId = (text: string): ConsumerId => rethrow(() => parseConsumerId(text), invalidArgument);

export const requestedValidator = (ctx: ProviderContext, text: string): ConsensusAddress =>
  rethrow(
    () => ctx.addresses.consensus.parseWithPlainError(text),
    () => invalidArgument("invalid provider address"),
  );
