import { type Opening, openHomeChain } from "../client/embedded.ts";
import { ExplainedError } from "../encoding/explained-error.ts";
import type { Environment } from "../engine/settings.ts";
import type { Home } from "../home/home.ts";
import type { Devnet } from "./devnet.ts";
import { localDevnet } from "./local.ts";

export interface OpenDevnet {
  readonly devnet: Devnet;
  /** Ends this process's turn on the home. */
  close(): Promise<void>;
}

export async function openDevnet(home: Home, env: Environment, opening?: Opening): Promise<OpenDevnet> {
  const chain = await openHomeChain(home, env, opening);
  if ("url" in chain) {
    throw new ExplainedError(`\`icsd start\` is serving ${home.root} at ${chain.url}`, ["Stop it first."]);
  }
  return { devnet: localDevnet(home, chain.engine), close: () => chain.engine.close() };
}
