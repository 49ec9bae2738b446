import { MsgSubmitProposal } from "#proto/cosmos/gov";
import { fromBase64 } from "../encoding/bytes.ts";
import { checkNetwork } from "./check/index.ts";
import type { Devnet } from "./devnet.ts";
import { doubleSign, setSigning } from "./faults.ts";
import { addConsensusKey } from "./guests/consensus-keys.ts";
import { startConsumer, startStandalone } from "./guests/start.ts";
import { impersonate } from "./impersonate.ts";
import type { Network } from "./network.ts";
import { pass } from "./pass.ts";
import type { Guest } from "./site.ts";
import { dropSnapshot, listSnapshots, reset, revert, takeSnapshot } from "./snapshots.ts";
import { surveyGuest } from "./survey/guest.ts";
import { observe } from "./survey/happenings.ts";
import { statusOf, surveyValidators } from "./survey/provider.ts";
import { advance, alignNetwork, planAdvance, relay } from "./time/advance.ts";
import { applyUpgrade } from "./upgrade.ts";

/** The devnet of a network in this process. */
export function localDevnet(network: Network): Devnet {
  const { turns, provider } = network;
  const observed = (step: () => Promise<unknown>) => turns.take(() => observe(network, step));
  const describe = async (guest: Guest) => surveyGuest(network, guest, await surveyValidators(provider));

  return {
    async status() {
      const status = await statusOf(provider);
      const chains = await Promise.all(network.guests.map((guest) => surveyGuest(network, guest, status.validators)));
      return { ...status, chains };
    },
    advance: (request, onProgress) =>
      observed(async () => {
        await alignNetwork(network);
        const plan = await planAdvance(provider, request);
        const report = (made: number, shareSkipped = 1) =>
          onProgress?.(Math.min(made, plan.blocks), plan.blocks, shareSkipped);
        await advance(network, plan, { relay: request.relay, onProgress: report });
      }),
    relay: () => observed(() => relay(network)),
    pass: ({ proposal }) => turns.take(() => pass(network, MsgSubmitProposal.decode(fromBase64(proposal)))),
    startConsumer: (request) => turns.take(async () => describe(await startConsumer(network, request))),
    startStandalone: (request) => turns.take(async () => describe(await startStandalone(network, request))),
    addConsensusKey: (request) => turns.take(() => addConsensusKey(network, request)),
    setSigning: ({ signing, ...culprit }) => turns.take(() => setSigning(network, culprit, signing)),
    doubleSign: (culprit) => observed(() => doubleSign(network, culprit)),
    upgrade: ({ consumer }) => observed(() => applyUpgrade(network, consumer)),
    snapshots: async () => listSnapshots(network),
    takeSnapshot: ({ name }) => turns.take(() => takeSnapshot(network, name)),
    dropSnapshot: ({ name }) => turns.take(() => dropSnapshot(network, name)),
    revert: ({ name }) => turns.take(() => revert(network, name)),
    reset: () => turns.take(() => reset(network)),
    check: () => turns.take(() => checkNetwork(network)),
    impersonate: ({ tx }) => turns.take(() => impersonate(provider, tx)),
  };
}
