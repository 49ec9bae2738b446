import { EquivocationProposal } from "#proto/ccv/legacy-proposals";
import { punishDoubleSign } from "../../../evidence/double-sign.ts";
import { validateEquivocation } from "../../../evidence/equivocation.ts";
import { state as provider } from "../../state.ts";
import type { ProposalKind } from "./kind.ts";

/** It takes both a consumer's accusation and a vote to punish a double sign, which then costs what it does at home. */
export const equivocation: ProposalKind<EquivocationProposal> = {
  type: EquivocationProposal,
  check({ equivocations }) {
    if (equivocations.length === 0) throw new Error("invalid equivocation proposal: empty equivocations");
    for (const offence of equivocations) validateEquivocation(offence);
  },
  run(ctx, { equivocations }) {
    for (const offence of equivocations) {
      const address = ctx.addresses.consensus.parseWithPlainError(offence.consensusAddress);
      if (!provider.accused.has(ctx, address)) {
        throw new Error(`no equivocation record found for validator ${offence.consensusAddress}`);
      }
      punishDoubleSign(ctx, address, offence);
    }
  },
};
