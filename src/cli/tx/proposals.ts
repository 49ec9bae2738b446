// The commands that propose one message, with the rest of the proposal in flags.
import { MsgSubmitProposal } from "#proto/cosmos/gov";
import { governanceOf } from "../../crypto/address.ts";
import { parseCoins } from "../../encoding/coins.ts";
import type { Any } from "../../encoding/protobuf/any.ts";
import { withContext } from "../../errors/chain-error.ts";
import { Flags, type FlagValues } from "../framework/command.ts";
import type { Context } from "../framework/context.ts";
import { txFlags } from "./flags.ts";
import { senderOf } from "./sender.ts";

export const proposalFlags = {
  ...txFlags,
  title: Flags.string({ required: true, description: "The proposal's title" }),
  summary: Flags.string({ description: "The proposal's summary" }),
  metadata: Flags.string({ description: "The proposal's metadata" }),
  deposit: Flags.string({ default: "", description: "The first deposit" }),
  authority: Flags.string({ description: "The address that may do what is proposed (default: the gov module's)" }),
};

export async function propose(
  context: Context,
  flags: FlagValues<typeof proposalFlags>,
  messageBy: (authority: string) => Any | Promise<Any>,
): Promise<void> {
  const [{ addresses }, { title, summary, metadata, authority }] = [context, flags];
  const sender = await senderOf(context, flags);
  const initialDeposit = withContext("invalid deposit", () => parseCoins(flags.deposit));
  if (authority) withContext("invalid authority address", () => addresses.account.parseWithPlainError(authority));
  const messages = [await messageBy(authority || governanceOf(addresses))];
  await sender.send(MsgSubmitProposal, {
    messages,
    initialDeposit,
    proposer: sender.address,
    title,
    summary,
    metadata,
  });
}
