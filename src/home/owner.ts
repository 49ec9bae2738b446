// Whose a home is. One in which another daemon has run is that daemon's, whoever made it.
import { existsSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { ExplainedError } from "../errors/explained-error.ts";
import { readTextIfPresent } from "./files.ts";
import { type Home, homeAt } from "./home.ts";
import { showsSigning } from "./key-files.ts";
import { configuredPath } from "./settings.ts";

const GO_APP = "application.db";
const COMETBFT = ["blockstore.db", "state.db", "cs.wal"];

const hasSigned = (stateFile: string): boolean =>
  existsSync(stateFile) && showsSigning(readTextIfPresent(stateFile) ?? "");

/** A file which shows that a Go daemon or CometBFT has run in the home, if there is one. */
export function daemonTraceIn({ data, validatorState }: Home): string | undefined {
  const database = [GO_APP, ...COMETBFT].map((name) => join(data, name)).find((path) => existsSync(path));
  return database ?? (hasSigned(validatorState) ? validatorState : undefined);
}

/** Whether icsd's own engine runs a chain here. */
export const hasOwnChain = (home: Home): boolean => existsSync(home.icsdToml) && !daemonTraceIn(home);

/** Whether icsd keeps an app's state here, which it also does under a CometBFT that shares the home. */
export const hasOwnApp = (home: Home): boolean => existsSync(home.icsdToml) && !existsSync(join(home.data, GO_APP));

export function refuseDaemonHome(home: Home): void {
  const trace = daemonTraceIn(home);
  if (!trace) return;
  throw new ExplainedError(`${home.root} holds a chain that gaiad keeps`, [
    `${trace} shows that another daemon has run there, so icsd leaves its chain and its node's keys alone.`,
    "Reach that chain with --node URL, or give icsd a --home of its own.",
  ]);
}

/** The signing state lies beside the key, or in the home that it is in: the one on its path, or on its real path. */
export function refuseUsedKey(keyFile: string): void {
  const folders = [dirname(keyFile), dirname(realpathSync(keyFile))];
  const stateFiles = folders.flatMap((folder) => [
    join(folder, "priv_validator_state.json"),
    ...[dirname(folder), folder].map((root) => configuredPath(homeAt(root), "validatorState")),
  ]);
  const evidence = stateFiles.find(hasSigned);
  if (!evidence) return;
  throw new ExplainedError(`${keyFile} is the key of a node that has signed blocks`, [
    `${evidence} shows it. Another vote with that key could be evidence of double signing.`,
    "Rehearse with a key from `icsd devnet consensus-key NAME`.",
  ]);
}
