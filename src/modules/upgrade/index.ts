import { Msg, Query } from "#proto/cosmos/upgrade";
import { authorityOf } from "../framework/authority.ts";
import type { Context } from "../framework/context.ts";
import type { Module } from "../framework/module.ts";
import { routes } from "../framework/routes.ts";
import { errors } from "./errors.ts";
import { appliedHeight, cancel, schedule } from "./plans.ts";
import { state } from "./state.ts";
import { VERSIONS } from "./versions.ts";

interface UpgradeContext extends Context {
  /** Sorted. */
  readonly moduleNames: readonly string[];
}

function requireAuthority(ctx: Context, signer: string): void {
  if (signer !== authorityOf(ctx)) throw errors.invalidSigner(`expected ${authorityOf(ctx)} got ${signer}`);
}

const messages = routes<Context, typeof Msg>(Msg, {
  softwareUpgrade(ctx, { authority, plan }) {
    requireAuthority(ctx, authority);
    schedule(ctx, plan);
  },
  cancelUpgrade(ctx, { authority }) {
    requireAuthority(ctx, authority);
    cancel(ctx);
  },
});

const queries = routes<UpgradeContext, typeof Query>(Query, {
  currentPlan: (ctx) => ({ plan: state.plan.get(ctx) }),
  appliedPlan: (ctx, { name }) => ({ height: appliedHeight(ctx, name) }),
  authority: (ctx) => ({ address: authorityOf(ctx) }),
  moduleVersions({ moduleNames }, { moduleName }) {
    const names = moduleNames.filter((name) => moduleName === "" || name === moduleName);
    if (names.length === 0)
      throw errors.noModuleVersion(`x/upgrade: QueryModuleVersions module ${moduleName} not found`);
    return { moduleVersions: names.map((name) => ({ name, version: BigInt(VERSIONS[name] ?? 0) })) };
  },
});

function* planIsAhead(ctx: Context) {
  const plan = state.plan.get(ctx);
  // A plan may be made in the very block that it names. It is then due in the next.
  if (plan && plan.height < ctx.block.height) yield `the plan ${plan.name} was due at height ${plan.height}`;
}

/** The app halts for a plan that is due. As in the SDK, an export holds no plans, past or future. */
export const upgradeModule: Module<UpgradeContext> = {
  name: "upgrade",
  messages,
  queries,
  invariants: { "no block has passed over a plan": planIsAhead },
};
