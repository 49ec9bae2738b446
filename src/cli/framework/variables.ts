import { homedir } from "node:os";
import { join } from "node:path";
import { type DaemonName, homeFolderOf, type Invocation, namesake } from "../../home/daemon.ts";
import { globalFlags } from "./common-flags.ts";

interface Variable {
  readonly source: string;
  readonly text: string;
}

/** Under a daemon's name, every flag also has that daemon's variable: `--gas-prices` has GAIAD_GAS_PRICES. */
function daemonVariable(invocation: Invocation, name: string): Variable | undefined {
  const daemon = namesake(invocation);
  const source = daemon && `${daemon}_${name}`.toUpperCase().replace(/[-.]/g, "_");
  const text = source && invocation.env[source];
  return text ? { source, text } : undefined;
}

/** What the environment gives for a flag. icsd's own variable comes first. */
export function variableFor(invocation: Invocation, name: string, flag: { env?: string }): Variable | undefined {
  const text = flag.env && invocation.env[flag.env];
  // An empty ICSD_NODE has a meaning, the home's own chain. Any other empty variable counts as unset.
  if (flag.env && (text || (text === "" && name === "node"))) return { source: flag.env, text };
  return daemonVariable(invocation, name);
}

export const globalVariable = (invocation: Invocation, name: keyof typeof globalFlags): string | undefined =>
  variableFor(invocation, name, globalFlags[name])?.text;

/** Of icsd, unless a daemon is named. */
export const defaultHome = ({ env }: Invocation, daemon?: DaemonName): string =>
  join(env.HOME ?? homedir(), homeFolderOf(daemon));
