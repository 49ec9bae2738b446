import { Equivocation, Query } from "#proto/cosmos/evidence";
import { fromHex, toHex } from "../../encoding/bytes.ts";
import { pack } from "../../encoding/protobuf/any.ts";
import { withContext } from "../../errors/chain-error.ts";
import type { Context } from "../framework/context.ts";
import { paginateCollection } from "../framework/pagination.ts";
import { routes } from "../framework/routes.ts";
import { invalidArgument, notFound } from "../framework/status.ts";
import { state } from "./state.ts";

export const queries = routes<Context, typeof Query>(Query, {
  evidence(ctx, { hash }) {
    if (hash === "") throw invalidArgument("invalid request; hash is empty");
    const found = state.equivocations.get(ctx, toHex(withContext("invalid evidence hash", () => fromHex(hash))));
    if (!found) throw notFound(`evidence ${hash} not found`);
    return { evidence: pack(Equivocation, found) };
  },

  allEvidence(ctx, request) {
    const { items, pagination } = paginateCollection(ctx, state.equivocations, request.pagination);
    return { evidence: items.map(([, equivocation]) => pack(Equivocation, equivocation)), pagination };
  },
});
