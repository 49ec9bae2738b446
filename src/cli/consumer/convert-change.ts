import { PowerShapingParameters } from "#proto/ccv/provider";
import { MsgChangeRewardDenoms, MsgRemoveConsumer, MsgUpdateConsumer } from "#proto/ccv/provider-tx";
import { type AddressCodecs, governanceOf } from "../../crypto/address.ts";
import { toGoJson } from "../../encoding/json/to-go.ts";
import { toProtoJson } from "../../encoding/json/to-proto.ts";
import type { JsonObject } from "../../encoding/json/value.ts";
import type { Document } from "../input/documents/document.ts";
import { readGoMessage } from "../input/documents/message-reader.ts";
import type { Heading } from "../input/proposals/legacy-heading.ts";

/** Something to tell the person, and the hints below it. */
export type Remark = readonly [text: string, ...hints: string[]];

export interface Conversion {
  readonly file: JsonObject;
  readonly remarks: readonly Remark[];
}

/** The consumer that a proposal's chain id stands for, as far as it is known. */
export interface Target {
  readonly consumerId: string;
  readonly owner?: string;
}

/** Stands where a consumer id must go. No chain takes it, so the file cannot be sent unfinished. */
export const UNKNOWN_ID = "CONSUMER_ID";

export const updateMessage = (consumerId: string, shaping: PowerShapingParameters, addresses: AddressCodecs) => ({
  "@type": MsgUpdateConsumer.typeUrl,
  owner: governanceOf(addresses),
  consumer_id: consumerId,
  power_shaping_parameters: toProtoJson(PowerShapingParameters, shaping),
});

function proposalOf(message: JsonObject, { title, summary, deposit }: Heading, remarks: readonly Remark[]): Conversion {
  const lacksDeposit =
    deposit === "" ? ["It has no deposit. Fill one in: `icsd query gov params` shows the least."] : [];
  return {
    file: { title, summary, deposit, metadata: "", messages: [message] },
    remarks: [["Send this file with `icsd tx gov submit-proposal`.", ...lacksDeposit], ...remarks],
  };
}

/** The owner, if it is known and is not governance. */
const privateOwner = ({ owner }: Target, addresses: AddressCodecs) =>
  owner === governanceOf(addresses) ? undefined : owner;

const ONLY_IF_GOVERNED = "The proposal works only if governance owns the consumer.";

/** A modification becomes a proposal, or the file of `update-consumer` where the owner needs no vote. */
export function convertModification(
  content: Document,
  heading: Heading,
  target: Target,
  addresses: AddressCodecs,
): Conversion {
  const { consumerId } = target;
  const shaping = readGoMessage(PowerShapingParameters, content).message;
  const owner = privateOwner(target, addresses);
  const resets: Remark = ["As before, a power-shaping parameter that the proposal left out becomes zero."];
  if (owner && shaping.topN === 0) {
    return {
      file: toGoJson(MsgUpdateConsumer, MsgUpdateConsumer.create({ consumerId, powerShapingParameters: shaping })),
      remarks: [
        [
          `${owner} owns the consumer and needs no vote, so title, summary and deposit have no counterpart.`,
          "The owner sends this file with `icsd tx provider update-consumer`.",
        ],
        resets,
      ],
    };
  }
  const handover = `${owner ?? "Any other owner"} must first send update-consumer with the new_owner_address ${governanceOf(addresses)}.`;
  const ownership: Remark[] = owner || !target.owner ? [[ONLY_IF_GOVERNED, handover]] : [];
  return proposalOf(updateMessage(consumerId, shaping, addresses), heading, [...ownership, resets]);
}

export function convertRemoval(heading: Heading, target: Target, addresses: AddressCodecs): Conversion {
  const owner = privateOwner(target, addresses);
  const message = {
    "@type": MsgRemoveConsumer.typeUrl,
    consumer_id: target.consumerId,
    owner: governanceOf(addresses),
  };
  const direct = `${owner ?? "Any other owner"} needs no vote, and sends \`icsd tx provider remove-consumer ${target.consumerId}\`.`;
  return proposalOf(message, heading, [
    ["stop_time has no counterpart: the consumer stops as soon as the proposal passes."],
    ...(owner || !target.owner ? [[ONLY_IF_GOVERNED, direct] as const] : []),
  ]);
}

export function convertRewardDenoms(content: Document, heading: Heading, addresses: AddressCodecs): Conversion {
  const change = { ...readGoMessage(MsgChangeRewardDenoms, content).message, authority: governanceOf(addresses) };
  return proposalOf(
    { "@type": MsgChangeRewardDenoms.typeUrl, ...toProtoJson(MsgChangeRewardDenoms, change) },
    heading,
    [["For one consumer's rewards no vote is needed: its owner sets allowlisted_reward_denoms with update-consumer."]],
  );
}
