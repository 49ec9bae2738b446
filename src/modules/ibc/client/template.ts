import { ClientState } from "#proto/ibc/tendermint";
import { SECOND } from "../../../encoding/time.ts";
import { SDK_PROOF_SPECS } from "../proof/specs.ts";

/** The usual terms of a light client of an SDK chain. Its chain, its height and its periods are left blank. */
export const usualClient = (): ClientState =>
  ClientState.create({
    trustLevel: { numerator: 1n, denominator: 3n },
    maxClockDrift: 10n * SECOND,
    proofSpecs: SDK_PROOF_SPECS,
    upgradePath: ["upgrade", "upgradedIBCState"],
  });
