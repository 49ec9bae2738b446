import type { Network } from "../devnet/network.ts";
import { serveNetwork } from "../devnet/serving/home.ts";
import { readServerSettings } from "../server/settings.ts";

/** Serves all three protocols, wherever the home's own settings would put them. */
export async function serveOnLoopback(network: Network, { rpc = 0, rest = 0, grpc = 0 }) {
  const flags = {
    "rpc.laddr": `127.0.0.1:${rpc}`,
    "api.address": `127.0.0.1:${rest}`,
    "grpc.address": `127.0.0.1:${grpc}`,
    "api.enable": "true",
    "grpc.enable": "true",
  };
  const settings = readServerSettings(network.provider.home, {}, flags);
  const { addresses, close } = await serveNetwork(network, settings, () => {});
  const urlOf = (address = "") => address.replace("tcp:", "http:");
  return { urls: { rpc: urlOf(addresses.rpc), rest: urlOf(addresses.rest), grpc: urlOf(addresses.grpc) }, close };
}
