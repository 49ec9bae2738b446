import type { EvidenceContext } from "../../evidence/context.ts";
import type { ProviderContext } from "../context.ts";

export interface ClassicContext extends ProviderContext, EvidenceContext {
  readonly staking: {
    holdUnbonding(id: bigint): void;
    releaseUnbonding(id: bigint): void;
    /** `undefined` for an unbonding that has ended or was cancelled. */
    countHolds(id: bigint): bigint | undefined;
  };
}
