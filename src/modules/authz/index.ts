import { Msg } from "#proto/cosmos/authz";
import type { Module } from "../framework/module.ts";
import { routes } from "../framework/routes.ts";
import type { AuthzContext } from "./context.ts";
import { genesis } from "./genesis.ts";
import { pruneExpired } from "./grants.ts";
import { exec } from "./messages/exec.ts";
import { grant, revoke } from "./messages/grant.ts";
import { queries } from "./queries.ts";

export const authzModule: Module<AuthzContext> = {
  name: "authz",
  messages: routes(Msg, { grant, revoke, exec }),
  queries,
  genesis,
  beginBlock: pruneExpired,
};
