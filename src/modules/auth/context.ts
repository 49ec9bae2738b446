import type { Context } from "../framework/context.ts";

export type Permission = "minter" | "burner" | "staking";

interface ModuleAccountRules {
  readonly permissions?: readonly Permission[];
  /** Whether users may send to it. Most modules count on knowing where each of their coins came from. */
  readonly open?: boolean;
}

export interface AuthContext extends Context {
  /** The app's module accounts, by name. */
  readonly moduleAccounts: Readonly<Record<string, ModuleAccountRules>>;
}
