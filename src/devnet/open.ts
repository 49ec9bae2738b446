import { type Opening, openHomeChain } from "../client/embedded.ts";
import type { ServedHome } from "../client/served-home.ts";
import { readChainSettings } from "../engine/settings.ts";
import { hostOf } from "../home/guests.ts";
import type { Home } from "../home/home.ts";
import type { Environment } from "../home/settings.ts";
import type { Devnet } from "./devnet.ts";
import { localDevnet } from "./local.ts";
import { type Resumption, resume } from "./steps/resume.ts";
import { homeNetwork } from "./storage/home.ts";
import { wake } from "./time/idle.ts";

interface OpenDevnet {
  readonly devnet: Devnet;
  /** Ends this process's turn on the home. */
  close(): Promise<void>;
}

/** Each call goes to the server's own devnet, by name. The cast holds because that one is a `Devnet`. */
const servedDevnet = ({ operate }: ServedHome): Devnet =>
  new Proxy({} as Devnet, { get: (_, name) => (name === "then" ? undefined : operate.bind(undefined, String(name))) });

export interface DevnetOpening extends Opening, Resumption {
  /** Once this resolves, an advance of several chains stops after the blocks in hand, and is not taken up again. */
  readonly untilInterrupted?: () => Promise<void>;
}

/** A guest's home stands for the devnet that it belongs to. */
export async function openDevnet(anyHome: Home, env: Environment, opening: DevnetOpening = {}): Promise<OpenDevnet> {
  const home = hostOf(anyHome);
  const chain = await openHomeChain(home, env, { ...opening, catchUp: false });
  if ("served" in chain) return { devnet: servedDevnet(chain.served), close: async () => {} };
  const network = homeNetwork(home, chain.engine, readChainSettings(home, env));
  await network.readying(async () => {
    if (network.guests.length > 0) network.interruptAt(opening.untilInterrupted?.());
    await resume(network, opening);
    if (opening.catchUp !== false && !opening.willRewind) {
      await wake(network);
      await chain.engine.catchUp();
    }
  });
  return { devnet: localDevnet(network), close: () => network.close() };
}
