import { resolve } from "node:path";
import { type DevnetPlan, foundDevnet, installDevnet, isOccupied, MAX_VALIDATORS } from "../devnet/init.ts";
import type { Network } from "../devnet/network.ts";
import { resume } from "../devnet/steps/resume.ts";
import { openHomeNetwork } from "../devnet/storage/home.ts";
import { memoryNetwork } from "../devnet/storage/memory.ts";
import { hostOf } from "../home/guests.ts";
import { homeAt } from "../home/home.ts";

/** Waits for the home's turn, and keeps it until the network is closed. */
export async function openNetwork(folder: string): Promise<Network> {
  const network = await openHomeNetwork(hostOf(homeAt(resolve(folder))));
  await network.readying(() => resume(network));
  return network;
}

/** In memory, unless there is a folder. */
export async function startNetwork(plan: DevnetPlan, folder: string | undefined): Promise<Network> {
  const { validators } = plan;
  if (!Number.isInteger(validators) || validators < 1 || validators > MAX_VALIDATORS) {
    throw new Error(`a devnet has 1 to ${MAX_VALIDATORS} validators, and not ${validators}`);
  }
  if (folder === undefined) return memoryNetwork(await foundDevnet(plan));
  const home = homeAt(resolve(folder));
  if (isOccupied(home)) throw new Error(`${home.root} is a home already: use Devnet.open, or another folder`);
  await installDevnet(home, await foundDevnet(plan));
  return openNetwork(folder);
}
