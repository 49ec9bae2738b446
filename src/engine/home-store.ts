import { existsSync } from "node:fs";
import { join } from "node:path";
import { ExplainedError } from "../errors/explained-error.ts";
import { readTextIfPresent, removePath, systemErrorCode, writeAtomically } from "../home/files.ts";
import { guestHome, guestSlots, hostOf, nameGuests } from "../home/guests.ts";
import { type Home, homeAt } from "../home/home.ts";
import { hasOwnApp, refuseCometBftChain, refuseDaemonHome, runsCometBft } from "../home/owner.ts";
import { configuredPath } from "../home/settings.ts";
import { resetValidatorState } from "../home/validator-keys.ts";
import { Database } from "../store/database/database.ts";
import { refuseNewerFormat } from "../store/database/format.ts";
import { tryOpenLevel } from "../store/database/level.ts";
import { waitForTurn } from "../store/database/turns.ts";

/** The `icsd start` that holds a home's store for as long as it runs. */
interface HomeServer {
  readonly pid: number;
  /** On the embedded engine, the secret URL at which it serves the home's commands. */
  readonly commandPort?: string;
  /** Where it runs CometBFT, the URL of that. The app of a separate CometBFT has neither. */
  readonly rpc?: string;
}

/** A home's store is either this process's until it closes the database, or a server's. */
type HomeAccess = { readonly database: Database } | { readonly server: HomeServer };

const serverFile = (home: Home): string => join(home.data, "server.json");

/** Whether the home's chain has been used, after which its genesis file no longer counts. */
export const hasStore = (home: Home): boolean => existsSync(home.store);

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return systemErrorCode(error) === "EPERM";
  }
}

function runningServer(home: Home): HomeServer | undefined {
  const text = readTextIfPresent(serverFile(home));
  const server: HomeServer | undefined = text === undefined ? undefined : JSON.parse(text);
  return server && isRunning(server.pid) ? server : undefined;
}

function requireOwnChain(home: Home): void {
  if (hasOwnApp(home)) return;
  refuseDaemonHome(home);
  throw new ExplainedError(`${home.root} has no chain of its own`, [
    "Make a local one with `icsd devnet init`, or name another home with --home.",
  ]);
}

/** `undefined` while another command has the store. */
export async function tryStore(home: Home): Promise<HomeAccess | undefined> {
  requireOwnChain(home);
  const backend = await tryOpenLevel(home.store, async () => (await import("./migrations.ts")).migrations);
  if (!backend) {
    const server = runningServer(home);
    return server && { server };
  }
  // The lock was free, so this is left from a server that was killed.
  if (existsSync(serverFile(home))) removePath(serverFile(home));
  return { database: new Database(backend) };
}

class HomeInUseError extends ExplainedError {}

export function homeInUse(home: Home, { pid, commandPort, rpc }: HomeServer): Error {
  const asApp = "It is the app of a separate CometBFT: name that node's RPC address with --node.";
  return new HomeInUseError(`\`icsd start\` (process ${pid}) is serving ${home.root}`, [
    ...(commandPort || rpc ? [] : [asApp]),
    "Stop that process to use the home in another way.",
  ]);
}

/** Waits for the home's turn, for work that no server can do in this process's place. */
export async function holdStore(home: Home): Promise<Database> {
  const access = await waitForTurn(() => tryStore(home));
  if ("server" in access) throw homeInUse(home, access.server);
  return access.database;
}

/** Sends other commands on the home to this process, which must hold its store. Returns what withdraws the notice. */
export function announceServer(home: Home, wayIn: Omit<HomeServer, "pid"> = {}): () => void {
  const server: HomeServer = { pid: process.pid, ...wayIn };
  writeAtomically(serverFile(home), JSON.stringify(server), { secret: true });
  return () => removePath(serverFile(home));
}

/** Deletes the chain and those beside it, even from a store that no longer opens. It starts again from the genesis file at next use. */
export async function removeStore(home: Home): Promise<void> {
  refuseCometBftChain(home);
  await removeState(home);
}

/** The same on either engine. It alone zeroes a signing state that CometBFT has written, as a daemon's own reset does. */
export async function resetNode(home: Home, { keepAddressBook }: { keepAddressBook: boolean }): Promise<void> {
  await removeState(home);
  if (!runsCometBft(home)) return resetValidatorState(home.validatorState);
  // If this is cut short, no blocks are left without their signing state, and the home is still icsd's.
  removePath(homeAt(home.cometBft).data, { evenKeys: true });
  resetValidatorState(configuredPath(home, "validatorState"), { evenKeys: true });
  if (!keepAddressBook) removePath(home.addressBook);
  removePath(home.cometBft);
}

async function removeState(home: Home): Promise<void> {
  refuseDaemonHome(home);
  requireOwnChain(home);
  const host = hostOf(home);
  if (host !== home) {
    throw new ExplainedError(`${home.root} belongs to the devnet in ${host.root}, and cannot start again alone`, [
      "Its provider would no longer know it. `icsd devnet revert` and `icsd devnet reset` move all chains together.",
    ]);
  }
  const onPurpose = `To give up its chains for good, delete ${home.data} and run this again. The only keys in it are those added on a consumer's home.`;
  for (const { store } of [home, ...guestSlots(home).map((slot) => guestHome(home, slot))]) {
    refuseNewerFormat(store, onPurpose);
  }
  try {
    await (await holdStore(home)).close();
  } catch (error) {
    if (error instanceof HomeInUseError) throw error;
  }
  removePath(home.store);
  removePath(home.intent);
  nameGuests(home, [], new Set());
}
