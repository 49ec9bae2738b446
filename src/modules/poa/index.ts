import { Msg } from "#proto/icsd/poa";
import type { Module } from "../framework/module.ts";
import { routes } from "../framework/routes.ts";
import { approveApplication, cleanupApplications, submitApplication } from "./applications.ts";
import { stakingQueries } from "./as-staking.ts";
import type { PoaContext } from "./context.ts";
import { forgetFormerValidators, kick, leave, upcoming } from "./departures.ts";
import { genesis } from "./genesis.ts";
import { beginTerm, recordHeader } from "./history.ts";
import { invariants } from "./invariants.ts";
import { acceptOwnership, transferOwnership } from "./ownership.ts";
import { updateParams } from "./params.ts";
import { addPrivilege, removePrivilege } from "./privileges.ts";
import { queries } from "./queries.ts";
import { updateValidatorSet } from "./validator-set.ts";

export { poolAsStaking } from "./as-staking.ts";

function endBlock(ctx: PoaContext): void {
  if (updateValidatorSet(ctx)) beginTerm(ctx, ctx.block.height + 1n);
  forgetFormerValidators(ctx);
}

/** It takes staking's place. The provider tells consensus who signs. */
export const poaModule: Module<PoaContext> = {
  name: "poa",
  messages: routes<PoaContext, typeof Msg>(Msg, {
    submitApplication,
    approveApplication,
    cleanupApplications,
    kick,
    leave,
    addPrivilege,
    removePrivilege,
    transferOwnership,
    acceptOwnership,
    updateParams,
  }),
  queries: [...queries, ...stakingQueries],
  genesis,
  beginBlock: recordHeader,
  endBlock,
  upcoming,
  invariants,
};
