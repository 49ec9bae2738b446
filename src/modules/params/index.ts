import { Query } from "#proto/cosmos/params";
import { defineErrors } from "../../errors/chain-error.ts";
import type { Context } from "../framework/context.ts";
import type { Module } from "../framework/module.ts";
import { routes } from "../framework/routes.ts";
import { invalidArgument } from "../framework/status.ts";

interface ParamsContext extends Context {
  readonly moduleNames: readonly string[];
}

const errors = defineErrors("params", { unknownSubspace: [2, "unknown subspace"] });

/** The modules that once kept their parameters here, each under its own name. */
const TENANTS =
  /^(auth|bank|ccvconsumer|crisis|distribution|gov|ibc|mint|packetfowardmiddleware|provider|ratelimit|slashing|staking|tokenfactory|transfer|wasm)$/;

const subspacesOf = ({ moduleNames }: ParamsContext): string[] =>
  moduleNames.flatMap((name) => {
    if (name === "interchainaccounts") return ["icacontroller", "icahost"];
    return TENANTS.test(name) ? [name] : [];
  });

/** Every module has moved its parameters out, so on a chain that began from a genesis each subspace is empty. */
export const paramsModule: Module<ParamsContext> = {
  name: "params",
  queries: routes<ParamsContext, typeof Query>(Query, {
    params(ctx, { subspace, key }) {
      if (subspace === "" || key === "") throw invalidArgument("invalid request");
      if (!subspacesOf(ctx).includes(subspace)) throw errors.unknownSubspace(subspace);
      return { param: { subspace, key, value: "" } };
    },
    subspaces: (ctx) => ({ subspaces: subspacesOf(ctx).map((subspace) => ({ subspace, keys: [] })) }),
  }),
};
