import { Query } from "#proto/ibc/transfer";
import { validateDenom } from "../../encoding/coins.ts";
import { withContext } from "../../errors/chain-error.ts";
import { paginate } from "../framework/pagination.ts";
import { routes } from "../framework/routes.ts";
import { channelErrors } from "../ibc/errors.ts";
import { describeEnd } from "../ibc/port.ts";
import { checkArgument, checkEnd, found } from "../ibc/replies.ts";
import type { TransferContext } from "./context.ts";
import { escrowAddress } from "./custody.ts";
import { denomHash, parseDenomHash, parseDenomPath, sortDenoms, validateTrace } from "./denom.ts";
import { errors } from "./errors.ts";
import { state } from "./state.ts";

export const queries = routes<TransferContext, typeof Query>(Query, {
  params: (ctx) => ({ params: state.params.require(ctx) }),

  denoms(ctx, request) {
    const { items, pagination } = paginate(ctx, state.denoms, request.pagination);
    return { denoms: sortDenoms(items.map(([, denom]) => denom)), pagination };
  },

  denom(ctx, { hash }) {
    const key = checkArgument(() =>
      withContext("invalid denom trace hash: , error", () => parseDenomHash(hash.replace(/^ibc\//, ""))),
    );
    return { denom: found(state.denoms.get(ctx, key), () => errors.denomNotFound(hash)) };
  },

  denomHash(ctx, { trace }) {
    const denom = parseDenomPath(trace);
    checkArgument(() => validateTrace(denom));
    found(state.denoms.get(ctx, denomHash(denom)), () => errors.denomNotFound(trace));
    return { hash: denomHash(denom).toUpperCase() };
  },

  escrowAddress(ctx, end) {
    checkEnd(end);
    found(ctx.ibc.channel(end), () => channelErrors.notFound(describeEnd(end)));
    return { escrowAddress: ctx.addresses.account.format(escrowAddress(end)) };
  },

  totalEscrowForDenom(ctx, { denom }) {
    checkArgument(() => validateDenom(denom));
    return { amount: { denom, amount: state.escrowed.get(ctx, denom) ?? 0n } };
  },
});
