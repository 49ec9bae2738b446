import { Msg, type MsgUpdateParams } from "#proto/cosmos/gov";
import { requireAuthority } from "../framework/authority.ts";
import type { Module } from "../framework/module.ts";
import { routes } from "../framework/routes.ts";
import type { GovContext } from "./context.ts";
import { endPeriods, upcoming } from "./deadlines.ts";
import { genesis } from "./genesis.ts";
import { depositsAreHeld, openProposalsAreQueued } from "./invariants.ts";
import { legacyQueries } from "./legacy-queries.ts";
import { cancelProposal } from "./messages/cancel-proposal.ts";
import { deposit } from "./messages/deposit.ts";
import { execLegacyContent } from "./messages/exec-legacy-content.ts";
import { legacyMessages } from "./messages/legacy.ts";
import { submitProposal } from "./messages/submit-proposal.ts";
import { vote, voteWeighted } from "./messages/vote.ts";
import { validateParams } from "./params.ts";
import { queries } from "./queries.ts";
import { state } from "./state.ts";

function updateParams(ctx: GovContext, { authority, params }: MsgUpdateParams): void {
  requireAuthority(ctx, authority);
  validateParams(params, ctx.addresses);
  state.params.set(ctx, params);
}

const messages = routes<GovContext, typeof Msg>(Msg, {
  submitProposal,
  deposit,
  vote,
  voteWeighted,
  cancelProposal,
  execLegacyContent,
  updateParams,
});

export const govModule: Module<GovContext> = {
  name: "gov",
  messages: [...messages, ...legacyMessages],
  queries: [...queries, ...legacyQueries],
  genesis,
  endBlock: endPeriods,
  upcoming,
  invariants: {
    "the account holds every deposit": depositsAreHeld,
    "the queues hold the open proposals": openProposalsAreQueued,
  },
};
