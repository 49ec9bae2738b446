import {
  ChangeRewardDenomsProposal,
  ConsumerAdditionProposal,
  ConsumerRemovalProposal,
  EquivocationProposal,
} from "#proto/ccv/legacy-proposals";
import { PowerShapingParameters } from "#proto/ccv/provider";
import { type Any, pack } from "../../../encoding/protobuf/any.ts";
import type { MessageType } from "../../../encoding/protobuf/descriptor.ts";
import { ExplainedError } from "../../../errors/explained-error.ts";
import type { Streams } from "../../terminal/streams.ts";
import { readGoMessage } from "../documents/message-reader.ts";
import { adviseOnNotes } from "../documents/notes.ts";
import { type Heading, readHeading } from "./legacy-heading.ts";
import type { LegacyKind, LegacyProposal } from "./legacy-proposal.ts";

interface ClassicProposal extends Heading {
  readonly content: Any;
}

const TYPES: Readonly<Partial<Record<LegacyKind, MessageType<object>>>> = {
  addition: ConsumerAdditionProposal,
  removal: ConsumerRemovalProposal,
  equivocation: EquivocationProposal,
  "reward-denom": ChangeRewardDenomsProposal,
};

/** The proposal as a classic provider takes it. */
export function readClassicProposal(io: Streams, proposal: LegacyProposal): ClassicProposal {
  const { kind, content } = proposal;
  const type = TYPES[kind];
  if (!type) {
    throw new ExplainedError(`${content.source} is a ${kind} proposal, which the classic protocol does not have`, [
      "Every bonded validator secures every consumer, so there is no power shaping to change.",
    ]);
  }
  const heading = readHeading(proposal);
  adviseOnNotes(io, heading);
  const shaping = readGoMessage(PowerShapingParameters, content).fields;
  if (shaping.size > 0) {
    io.advise(`Left out: ${[...shaping.keys()].join(", ")}. Every bonded validator secures every consumer.`);
  }
  const { message } = readGoMessage(type, content);
  return { ...heading, content: pack(type, { ...message, title: heading.title, description: heading.summary }) };
}
