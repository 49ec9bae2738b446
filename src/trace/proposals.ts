// A trace gives a proposal as `{Type, RawProposal}`, where the type is that of its first message.

import { MsgRemoveConsumer, MsgUpdateConsumer } from "#proto/ccv/provider-tx";
import { MsgExecLegacyContent, type Proposal, ProposalStatusEnum, Query } from "#proto/cosmos/gov";
import { TextProposal } from "#proto/cosmos/gov-legacy";
import { MsgUpdateParams, type Params } from "#proto/ibc/transfer";
import { ifFound, query } from "../client/query.ts";
import { DENOM, FIXED_GENESIS_TIME } from "../devnet/genesis/provider.ts";
import { amountOf } from "../encoding/coins.ts";
import { unpack } from "../encoding/protobuf/any.ts";
import { enumName } from "../encoding/protobuf/descriptor.ts";
import { MILLISECOND } from "../encoding/time.ts";
import { formatHeight, ZERO_HEIGHT } from "../modules/ibc/height.ts";
import type { Node } from "../node/node.ts";
import type { Value } from "./differences.ts";
import {
  anything,
  converted,
  fields,
  flag,
  height,
  integer,
  oneOf,
  type Reader,
  type Table,
  text,
  uint64,
  within,
} from "./readers.ts";
import type { Stage } from "./stage.ts";

export const heightText = converted(height, formatHeight);
export const transferParams = fields({ send_enabled: flag, receive_enabled: flag });

export const transferParamsOf = (params: Params | undefined) =>
  params && { send_enabled: params.sendEnabled, receive_enabled: params.receiveEnabled };

const common = { Deposit: uint64, Status: text };

const formOf = oneOf<Reader<Table<Value>>>("proposal type", {
  ConsumerAdditionProposal: fields({ ...common, Chain: text, SpawnTime: integer, InitialHeight: heightText }),
  ConsumerRemovalProposal: fields({ ...common, Chain: text }),
  IBCTransferParamsProposal: fields({ ...common, Title: text, Params: transferParams }),
  TextProposal: fields({ ...common, Title: text, Description: text }),
});

export const expectedProposal: Reader<Value> = (json, place) => {
  const given = fields({ Type: text, RawProposal: anything })(json, place);
  const Type = given.Type.replace(/^\w+\./, "");
  return { Type, ...formOf(Type, within(place, "Type"))(given.RawProposal, within(place, "RawProposal")) };
};

function contentOf(stage: Stage, { messages: [message], title }: Proposal): Table<Value> {
  const update = unpack(MsgUpdateConsumer, message);
  if (update) {
    // The format calls every update an addition, and gives its consumer by the chain id.
    const [name, launch] = [stage.consumerName(update.consumerId), update.initializationParameters];
    return {
      Type: "ConsumerAdditionProposal",
      Chain: name && stage.plan(name).chainId,
      SpawnTime: launch ? (launch.spawnTime - FIXED_GENESIS_TIME) / MILLISECOND : 0n,
      InitialHeight: formatHeight(launch?.initialHeight ?? ZERO_HEIGHT),
    };
  }
  const removal = unpack(MsgRemoveConsumer, message);
  if (removal) return { Type: "ConsumerRemovalProposal", Chain: stage.consumerName(removal.consumerId) };
  const params = unpack(MsgUpdateParams, message)?.params;
  if (params) return { Type: "IBCTransferParamsProposal", Title: title, Params: transferParamsOf(params) };
  const legacy = unpack(TextProposal, unpack(MsgExecLegacyContent, message)?.content);
  if (legacy) return { Type: "TextProposal", Title: legacy.title, Description: legacy.description };
  return { Type: message?.typeUrl };
}

/** The format's way to say that there is no such proposal. */
const NO_PROPOSAL = { Type: "TextProposal", Deposit: 0n, Status: "", Title: "", Description: "" };

/** A proposal whose deposit fell short is deleted. */
export async function findProposal(node: Node, proposalId: bigint): Promise<Proposal | undefined> {
  return (await ifFound(query(node, Query.proposal, { proposalId })))?.proposal;
}

export async function actualProposal(stage: Stage, chain: string, proposalId: bigint): Promise<Value> {
  const proposal = await findProposal(stage.chain(chain).node, proposalId);
  if (!proposal) return NO_PROPOSAL;
  const Status = enumName(ProposalStatusEnum, proposal.status);
  return { ...contentOf(stage, proposal), Deposit: amountOf(proposal.totalDeposit, DENOM), Status };
}
