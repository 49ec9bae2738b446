import { ChangeRewardDenomsProposal } from "#proto/ccv/legacy-proposals";
import { authorityOf } from "../../../framework/authority.ts";
import type { ContentHandler } from "../../../gov/context.ts";
import { changeRewardDenoms } from "../../messages/change-reward-denoms.ts";
import type { ClassicContext } from "../context.ts";
import { addition } from "./addition.ts";
import { equivocation } from "./equivocation.ts";
import type { ProposalKind } from "./kind.ts";
import { removal } from "./removal.ts";

const rewardDenoms: ProposalKind<ChangeRewardDenomsProposal> = {
  type: ChangeRewardDenomsProposal,
  check: (proposal) => changeRewardDenoms.check({ ...proposal, authority: "" }),
  run: (ctx, proposal) => changeRewardDenoms.run(ctx, { ...proposal, authority: authorityOf(ctx) }),
};

export function proposalHandlers(ctx: ClassicContext): ReadonlyMap<string, ContentHandler> {
  const entry = <Content>({ type, check, run }: ProposalKind<Content>): [string, ContentHandler] => [
    type.typeUrl,
    { check: (bytes) => check(type.decode(bytes)), run: (bytes) => run(ctx, type.decode(bytes)) },
  ];
  return new Map([entry(addition), entry(removal), entry(equivocation), entry(rewardDenoms)]);
}
