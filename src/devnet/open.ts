import { type Opening, openHomeChain } from "../client/embedded.ts";
import type { ServedHome } from "../client/served-home.ts";
import type { Environment } from "../engine/settings.ts";
import type { Home } from "../home/home.ts";
import type { Devnet } from "./devnet.ts";
import { localDevnet } from "./local.ts";

export interface OpenDevnet {
  readonly devnet: Devnet;
  /** Ends this process's turn on the home. */
  close(): Promise<void>;
}

/** Each call goes to the server's own devnet, by name. The cast holds because that one is a `Devnet`. */
const servedDevnet = ({ operate }: ServedHome): Devnet =>
  new Proxy({} as Devnet, { get: (_, name) => (name === "then" ? undefined : operate.bind(undefined, String(name))) });

export async function openDevnet(home: Home, env: Environment, opening?: Opening): Promise<OpenDevnet> {
  const chain = await openHomeChain(home, env, opening);
  if ("served" in chain) return { devnet: servedDevnet(chain.served), close: async () => {} };
  return { devnet: localDevnet(home, chain.engine), close: () => chain.engine.close() };
}
