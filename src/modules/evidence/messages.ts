import { Equivocation, Msg } from "#proto/cosmos/evidence";
import { unpack } from "../../encoding/protobuf/any.ts";
import { rethrow } from "../../errors/chain-error.ts";
import { readAddress } from "../framework/addresses.ts";
import type { Context } from "../framework/context.ts";
import { routes } from "../framework/routes.ts";
import { hashOf, validateEquivocation } from "./equivocation.ts";
import { errors } from "./errors.ts";
import { state } from "./state.ts";

export const messages = routes<Context, typeof Msg>(Msg, {
  /** An equivocation carries no proof, so only consensus may report one: every submission is refused. */
  submitEvidence(ctx, { submitter, evidence }) {
    readAddress(ctx.addresses.account, "submitter", submitter);
    const equivocation = unpack(Equivocation, evidence);
    if (!equivocation) throw errors.invalid("missing evidence");
    rethrow(
      () => validateEquivocation(equivocation),
      (reason) => errors.invalid(`failed basic validation: ${reason}`),
    );
    const hash = hashOf(equivocation);
    throw state.equivocations.get(ctx, hash) ? errors.exists(hash.toUpperCase()) : errors.noHandler("equivocation");
  },
});
