// Whose a home is. One in which another daemon has run is that daemon's, whoever made it. A CometBFT that
// `icsd start` runs is no other daemon: it keeps its blocks apart, and only the signing state shows that it has run.

import { existsSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { ExplainedError } from "../errors/explained-error.ts";
import { inFolder } from "../text/paths.ts";
import { readTextIfPresent } from "./files.ts";
import { type Home, homeAt } from "./home.ts";
import { showsSigning } from "./key-files.ts";
import { configuredPath } from "./settings.ts";

const GO_APP = "application.db";
const COMETBFT = ["blockstore.db", "state.db", "cs.wal"];

const hasSigned = (stateFile: string): boolean =>
  existsSync(stateFile) && showsSigning(readTextIfPresent(stateFile) ?? "");

/** Whether the home's chain was started under icsd's own CometBFT. */
export const runsCometBft = (home: Home): boolean => existsSync(home.cometBft);

/** A file which shows that a Go daemon or a separate CometBFT has run in the home, if there is one. */
export function daemonTraceIn(home: Home): string | undefined {
  const database = [GO_APP, ...COMETBFT].map((name) => inFolder(home.data, name)).find((path) => existsSync(path));
  return database ?? (hasSigned(home.validatorState) && !runsCometBft(home) ? home.validatorState : undefined);
}

/** Whether icsd runs a chain here, on either engine. */
export const hasOwnChain = (home: Home): boolean => existsSync(home.icsdToml) && !daemonTraceIn(home);

/** Whether icsd keeps an app's state here, which it also does under a CometBFT that shares the home. */
export const hasOwnApp = (home: Home): boolean => existsSync(home.icsdToml) && !existsSync(inFolder(home.data, GO_APP));

export function refuseDaemonHome(home: Home): void {
  const trace = daemonTraceIn(home);
  if (!trace) return;
  throw new ExplainedError(`${home.root} holds a chain that gaiad keeps`, [
    `${trace} shows that another daemon has run there, so icsd leaves its chain and its node's keys alone.`,
    "Reach that chain with --node URL, or give icsd a --home of its own.",
  ]);
}

/** For whatever would open or replace the chain as the embedded engine's. */
export function refuseCometBftChain(home: Home): void {
  if (!runsCometBft(home)) return;
  throw new ExplainedError(`the chain of ${home.root} runs under CometBFT, and icsd's own engine leaves it alone`, [
    "Commands reach it while `icsd start` runs, or by --node URL. `devnet` commands do not apply to it.",
    "To give that chain up, run `icsd comet unsafe-reset-all`.",
  ]);
}

/** The signing state lies beside the key, or in the home that it is in: the one on its path, or on its real path. */
function stateFilesOf(keyFile: string): string[] {
  return [dirname(keyFile), dirname(realpathSync(keyFile))].flatMap((folder) => [
    join(folder, "priv_validator_state.json"),
    ...[dirname(folder), folder].map((root) => configuredPath(homeAt(root), "validatorState")),
  ]);
}

export const refuseUsedKey = (keyFile: string): void => refuseSigner(keyFile, stateFilesOf(keyFile).find(hasSigned));

/** For the home's own CometBFT, which may go on from what it has signed itself, and from nothing else. */
export function refuseOthersKey(home: Home): void {
  const [keyFile, ownState] = [configuredPath(home, "validatorKey"), configuredPath(home, "validatorState")];
  const isOwn = (file: string) =>
    runsCometBft(home) && existsSync(ownState) && realpathSync(file) === realpathSync(ownState);
  const signed = [ownState, ...stateFilesOf(keyFile)].filter(hasSigned);
  refuseSigner(
    keyFile,
    signed.find((file) => !isOwn(file)),
  );
}

function refuseSigner(keyFile: string, evidence: string | undefined): void {
  if (!evidence) return;
  throw new ExplainedError(`${keyFile} is the key of a node that has signed blocks`, [
    `${evidence} shows it. Another vote with that key could be evidence of double signing.`,
    "Rehearse with a key from `icsd devnet consensus-key NAME`.",
  ]);
}
