import type { Home } from "../../home/home.ts";
import { keepPace } from "../../server/pace.ts";
import type { ChainServer } from "../../server/serve.ts";
import type { ServerSettings } from "../../server/settings.ts";
import { localDevnet } from "../local.ts";
import type { Network } from "../network.ts";
import { resume } from "../steps/resume.ts";
import { openHomeNetwork } from "../storage/home.ts";
import { advanceInTurn } from "../time/advance.ts";
import { wake } from "../time/idle.ts";
import { serveGuests, serveInNetwork } from "./chains.ts";

type Log = (message: string) => void;

/** A block on every chain at each beat, with the relayer's work after it. A lasting trouble is logged once. */
function beat(network: Network, intervalMs: number, log: Log): () => void {
  const told = new Set<string>();
  async function step(): Promise<void> {
    await advanceInTurn(network, { skip: 0n, blocks: 1 });
    for (const trouble of network.takeTroubles()) {
      if (!told.has(trouble)) log(trouble);
      told.add(trouble);
    }
  }
  return keepPace(intervalMs, step, log);
}

/**
 * Runs a network as a node: its chains on their ports, its devnet for its home's commands, and blocks as the wall clock
 * moves. Once it is served, the network is the server's, and is closed with it.
 */
export async function serveNetwork(network: Network, settings: ServerSettings, log: Log): Promise<ChainServer> {
  const { engine } = network.provider;
  await resume(network);
  await wake(network);
  const guests = await serveGuests(network, settings, log);
  const operations = localDevnet(network);
  const server = await serveInNetwork(network, network.provider, { settings, log, operations }).catch(async (error) => {
    await guests.closePorts();
    throw error;
  });

  const isFixed = "step" in engine.options.clock;
  const stopBeat = isFixed ? undefined : beat(network, settings.blockIntervalMs, log);
  const pace = isFixed
    ? "The clock is fixed: a block comes with a transaction, or on request"
    : `A block comes with a transaction, and every ${settings.blockIntervalMs} ms`;
  log(`At height ${engine.chain.height}. ${pace}`);

  async function close(): Promise<void> {
    engine.stop();
    stopBeat?.();
    await guests.close();
    await network.close();
    await server.close();
  }
  return { addresses: server.addresses, close };
}

export async function serveHome(home: Home, settings: ServerSettings, log: Log): Promise<ChainServer> {
  const network = await openHomeNetwork(home, settings.chain, log);
  try {
    return await serveNetwork(network, settings, log);
  } catch (error) {
    await network.close();
    throw error;
  }
}
