import { MsgSubmitProposal } from "#proto/cosmos/gov";
import { fromBase64 } from "../encoding/bytes.ts";
import { doubleSign, setSigning } from "./actions/faults.ts";
import { impersonate } from "./actions/impersonate.ts";
import { pass } from "./actions/pass-proposal.ts";
import { checkNetwork } from "./check/index.ts";
import type { Devnet } from "./devnet.ts";
import { addConsensusKey } from "./guests/consensus-keys.ts";
import { startConsumer, startStandalone } from "./guests/start.ts";
import type { Network } from "./network.ts";
import { surveyGuest } from "./status/guest.ts";
import { observe } from "./status/happenings.ts";
import { statusOf, surveyValidators } from "./status/provider.ts";
import { dropSnapshot, listSnapshots, reset, revert, takeSnapshot } from "./steps/snapshots.ts";
import type { Guest } from "./storage/storage.ts";
import { advance, alignNetwork, planAdvance, relayAll } from "./time/advance.ts";
import { attend, crossIdleTime, wake } from "./time/idle.ts";
import { applyUpgrade } from "./upgrade.ts";

/** The devnet of a network in this process. */
export function localDevnet(network: Network): Devnet {
  const { turns, provider } = network;
  /** For work that takes the chains at the present time. */
  const awake = <T>(work: () => T | Promise<T>) => attend(network, () => crossIdleTime(network).then(work));
  const describe = async (guest: Guest) => surveyGuest(network, guest, await surveyValidators(provider));

  return {
    async status() {
      await wake(network);
      const status = await statusOf(provider);
      const chains = await Promise.all(network.guests.map((guest) => surveyGuest(network, guest, status.validators)));
      return { ...status, chains };
    },
    advance: (request, onProgress) =>
      attend(network, () =>
        observe(network, async () => {
          await alignNetwork(network);
          const plan = await planAdvance(network, request);
          const report = (made: number, shareSkipped = 1) =>
            onProgress?.(Math.min(made, plan.blocks), plan.blocks, shareSkipped);
          await advance(network, plan, { relay: request.relay, onProgress: report });
        }),
      ),
    relay: () =>
      awake(async () => {
        let complete = false;
        const outcome = await observe(network, async () => {
          complete = await relayAll(network);
        });
        return { ...outcome, complete };
      }),
    pass: ({ proposal }) => awake(() => pass(network, MsgSubmitProposal.decode(fromBase64(proposal)))),
    startConsumer: (request) => awake(async () => describe(await startConsumer(network, request))),
    startStandalone: (request) => awake(async () => describe(await startStandalone(network, request))),
    addConsensusKey: (request) => awake(() => addConsensusKey(network, request)),
    setSigning: ({ signing, ...culprit }) => awake(() => setSigning(network, culprit, signing)),
    doubleSign: (culprit) => awake(() => observe(network, () => doubleSign(network, culprit))),
    upgrade: ({ consumer }) => awake(() => observe(network, () => applyUpgrade(network, consumer))),
    snapshots: async () => listSnapshots(network),
    takeSnapshot: ({ name }) => awake(() => takeSnapshot(network, name)),
    dropSnapshot: ({ name }) => turns.take(() => dropSnapshot(network, name)),
    revert: ({ name }) => attend(network, () => revert(network, name)),
    reset: () => attend(network, () => reset(network)),
    check: () => turns.take(() => checkNetwork(network)),
    impersonate: ({ tx }) => awake(() => impersonate(provider, tx)),
  };
}
