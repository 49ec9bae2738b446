import type { Log } from "../../engine/chain.ts";
import { type ChainPorts, type ServeOptions, serveChain } from "../../server/serve.ts";
import { readServerSettings, type ServerSettings } from "../../server/settings.ts";
import type { Network, Running } from "../network.ts";
import type { LocalChain } from "../storage/storage.ts";
import { advanceInTurn } from "../time/advance.ts";
import { wake } from "../time/idle.ts";

const ANY_PORT = "tcp://127.0.0.1:0";

/** Serves one chain of a network. An advance that it is asked for moves them all. */
export const serveInNetwork = (
  network: Network,
  { home, engine, node }: LocalChain,
  options: Pick<ServeOptions, "settings" | "log" | "operations">,
): Promise<ChainPorts> =>
  serveChain({
    ...options,
    home,
    engine,
    node,
    advance: (plan) => advanceInTurn(network, plan),
    wake: () => wake(network),
  });

/** A guest is served by the protocols that the provider is, and on loopback only. */
const onAnyPort = <T extends { readonly address: string }>(provider: T): T => ({
  ...provider,
  address: provider.address && ANY_PORT,
});

/** Serves each guest on free ports, from when it joins the network until it leaves. */
export async function serveGuests(
  network: Network,
  { rpc, rest, grpc }: ServerSettings,
  log: Log,
): Promise<Pick<ChainPorts, "close" | "closePorts">> {
  const servers = new Map<number, ChainPorts>();

  async function serve({ guest, chain }: Running): Promise<void> {
    if (servers.has(guest.slot)) return;
    const settings = {
      ...readServerSettings(chain.home, {}),
      rpc: onAnyPort(rpc),
      rest: onAnyPort(rest),
      grpc: onAnyPort(grpc),
    };
    const server = await serveInNetwork(network, chain, { settings, log });
    servers.set(guest.slot, server);
    const urls = Object.entries(server.addresses).flatMap(([name, url]) => (url ? [[name, url] as const] : []));
    network.urls.set(guest.slot, Object.fromEntries(urls));
  }

  async function withdraw(how: "close" | "closePorts", isGone: (slot: number) => boolean): Promise<void> {
    for (const [slot, server] of servers) {
      if (!isGone(slot)) continue;
      servers.delete(slot);
      network.urls.delete(slot);
      await server[how]();
    }
  }

  network.onChange = async () => {
    await withdraw("close", (slot) => !network.inSlot(slot));
    for (const running of await network.running()) await serve(running);
  };
  function closePorts(): Promise<void> {
    network.onChange = undefined;
    return withdraw("closePorts", () => true);
  }

  await network.onChange().catch(async (error) => {
    await closePorts();
    throw error;
  });
  return { closePorts, close: () => withdraw("close", () => true) };
}
