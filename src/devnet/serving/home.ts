import type { BlockRecord } from "#proto/icsd/engine";
import { toUpperHex } from "../../encoding/bytes.ts";
import { LONGEST_TIMER_MS } from "../../encoding/time.ts";
import type { Log } from "../../engine/chain.ts";
import type { Engine } from "../../engine/engine.ts";
import { messageOf } from "../../errors/explained-error.ts";
import type { Home } from "../../home/home.ts";
import type { ChainServer } from "../../server/serve.ts";
import type { ServerSettings } from "../../server/settings.ts";
import { localDevnet } from "../local.ts";
import type { Network } from "../network.ts";
import { resume } from "../steps/resume.ts";
import { openHomeNetwork } from "../storage/home.ts";
import { advanceInTurn } from "../time/advance.ts";
import { wake } from "../time/idle.ts";
import { serveGuests, serveInNetwork } from "./chains.ts";

/** Even at `timeout_commit = "0s"`, requests need some of the processor. */
const SHORTEST_PAUSE_MS = 10;

/** Makes blocks with a pause between them. It logs once why it cannot, and keeps trying. Returns what stops it. */
function keepPace(pauseMs: number, makeBlock: () => Promise<unknown>, log: Log): () => void {
  let trouble: string | undefined;
  let isStopped = false;

  async function step(): Promise<void> {
    const outcome = await makeBlock().then(() => undefined, messageOf);
    if (isStopped) return;
    if (outcome !== trouble) log(outcome === undefined ? "Making blocks again" : `Making no blocks: ${outcome}`);
    trouble = outcome;
    timer.refresh();
  }

  const timer = setTimeout(step, Math.min(Math.max(pauseMs, SHORTEST_PAUSE_MS), LONGEST_TIMER_MS));
  return () => {
    isStopped = true;
    clearTimeout(timer);
  };
}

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

/** In CometBFT's words, on which scripts wait. A new chain's first block is told of late, once its ports are open. */
function logBlocks(engine: Engine, log: Log): void {
  const tell = ({ id, header: { height, appHash }, txs }: BlockRecord) =>
    log(
      `finalizing commit of block hash=${toUpperHex(id.hash)} height=${height} module=consensus num_txs=${txs.length} root=${toUpperHex(appHash)}`,
    );
  if (engine.chain.hasGrown) tell(engine.chain.archive.block(engine.chain.height));
  engine.onBlock(({ block }) => tell(block));
}

export async function serveHome(
  home: Home,
  settings: ServerSettings,
  log: Log,
  { logsBlocks = false } = {},
): Promise<ChainServer> {
  const network = await openHomeNetwork(home, settings.chain, log);
  const server = await network.readying(() => serveNetwork(network, settings, log));
  if (logsBlocks) logBlocks(network.provider.engine, log);
  return server;
}
