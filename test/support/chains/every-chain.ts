import type { LocalChain } from "../../../src/devnet/storage/storage.ts";
import { openNetworkWith } from "../devnets/network.ts";

/** A chain of each kind, by that kind. The consumers run, and their channels are open. */
export async function everyKindOfChain(): Promise<Map<string, LocalChain>> {
  const chains: LocalChain[] = [];
  for (const mode of [{}, { classic: true }]) {
    const net = await openNetworkWith(mode);
    for (const [chainId, democracy] of [
      ["pion", false],
      ["muon", true],
    ]) {
      await net.devnet.startConsumer({
        id: await net.launch({ chainId, members: mode.classic ? [] : undefined }),
        democracy,
      });
    }
    await net.delegate("alice", 1e6);
    await net.advance("0s", 6);
    chains.push(net.provider, await net.chainOf("0"), await net.chainOf("1"));
  }
  for (const mode of [{ poa: true }, { gaia: true }]) chains.push((await openNetworkWith(mode)).provider);
  return new Map(chains.map((chain) => [chain.engine.chain.app.kind, chain]));
}
