import { MsgExecLegacyContent } from "#proto/cosmos/gov";
import { Msg, TextProposal } from "#proto/cosmos/gov-legacy";
import { isBlank } from "../../../encoding/blank.ts";
import { byteLength } from "../../../encoding/bytes.ts";
import { pack } from "../../../encoding/protobuf/any.ts";
import { authorityOf } from "../../framework/authority.ts";
import { routes } from "../../framework/routes.ts";
import type { GovContext } from "../context.ts";
import { errors } from "../errors.ts";
import { deposit } from "./deposit.ts";
import { unknownContent } from "./exec-legacy-content.ts";
import { submitProposal } from "./submit-proposal.ts";
import { vote, voteWeighted } from "./vote.ts";

function checkText(name: string, text: string, limit: number, isMissing: boolean): void {
  if (isMissing) throw errors.invalidContent(`proposal ${name} cannot be blank`);
  if (byteLength(text) > limit) throw errors.invalidContent(`proposal ${name} is longer than max length of ${limit}`);
}

/** The v1beta1 messages, each as the v1 message that it stands for. */
export const legacyMessages = routes<GovContext, typeof Msg>(Msg, {
  submitProposal(ctx, { content, initialDeposit, proposer }) {
    if (!content) throw errors.invalidContent("missing content");
    const handler = ctx.contentHandlers?.get(content.typeUrl);
    if (!handler && content.typeUrl !== TextProposal.typeUrl) throw unknownContent(content);
    const { title, description: summary } = TextProposal.decode(content.value);
    checkText("title", title, 140, isBlank(title));
    checkText("description", summary, 10_000, summary === "");
    handler?.check(content.value);
    const messages = [pack(MsgExecLegacyContent, { content, authority: authorityOf(ctx) })];
    return submitProposal(ctx, { messages, initialDeposit, proposer, title, summary, metadata: "", expedited: false });
  },

  deposit,

  vote: (ctx, message) => vote(ctx, { ...message, metadata: "" }),

  voteWeighted(ctx, message) {
    const options = message.options.map(({ option, weight }) => ({ option, weight: weight.toString() }));
    voteWeighted(ctx, { ...message, options, metadata: "" });
  },
});
