import { ConsumerInitializationParameters, PowerShapingParameters } from "#proto/ccv/provider";
import { MsgCreateConsumer } from "#proto/ccv/provider-tx";
import { type AddressCodecs, governanceOf } from "../../crypto/address.ts";
import { fromHex } from "../../encoding/bytes.ts";
import { stringifyJson } from "../../encoding/json/stringify.ts";
import { toGoJson } from "../../encoding/json/to-go.ts";
import type { Json } from "../../encoding/json/value.ts";
import { messageOf } from "../../errors/explained-error.ts";
import { DEFAULT_CONSUMER_PARAMS } from "../../modules/ccv/consumer-params.ts";
import { revisionOf } from "../../modules/ibc/height.ts";
import { MAX_BYTES } from "../../modules/provider/consumer-checks.ts";
import { createConsumer } from "../../modules/provider/messages/create-consumer.ts";
import type { Document } from "../input/documents/document.ts";
import { type MessageFile, readGoMessage } from "../input/documents/message-reader.ts";
import type { Heading } from "../input/proposals/legacy-heading.ts";
import { type Conversion, type Remark, UNKNOWN_ID, updateMessage } from "./convert-change.ts";

type Parameters = ConsumerInitializationParameters;

/** Some parameters that are to change, and why. */
interface Mend {
  readonly change: Partial<Parameters>;
  readonly remark: Remark;
}

const HASHES = [
  ["genesis_hash", "genesisHash"],
  ["binary_hash", "binaryHash"],
] as const;

/** Proposals gave hashes in hex, which the chain has always read as base64. */
function hashMends({ fields }: MessageFile<Parameters>): Mend[] {
  return HASHES.flatMap(([name, property]) => {
    const hex = String(fields.get(name)?.written);
    if (!/^[\da-f]{64}$/i.test(hex)) return [];
    return [{ change: { [property]: fromHex(hex) }, remark: [`${name} was hex. It is now the same hash in base64.`] }];
  });
}

/** The first proposals had none of these, and the provider chose. */
function defaultMends({ fields }: MessageFile<Parameters>): Mend[] {
  return ConsumerInitializationParameters.fields.flatMap(({ name, property }) => {
    const value: unknown = Reflect.get(DEFAULT_CONSUMER_PARAMS, property);
    if (!value || fields.has(name)) return [];
    return [{ change: { [property]: value }, remark: [`${name} was missing, and now has its default.`] }];
  });
}

function revisionMends({ message: { initialHeight } }: MessageFile<Parameters>, chainId: string): Mend[] {
  const revisionNumber = revisionOf(chainId);
  if (revisionNumber === initialHeight.revisionNumber) return [];
  const remark = `revision_number was ${initialHeight.revisionNumber} and is now ${revisionNumber}, since it must match the end of the chain id.`;
  return [{ change: { initialHeight: { ...initialHeight, revisionNumber } }, remark: [remark] }];
}

function topNSteps(shaping: PowerShapingParameters, addresses: AddressCodecs): Remark {
  const handover: Json = { consumer_id: UNKNOWN_ID, new_owner_address: governanceOf(addresses) };
  return [
    `top_N is left out: only governance can make a Top ${shaping.topN} chain. It takes three steps, before spawn_time:`,
    `1. Send this file with create-consumer. Its consumer id replaces ${UNKNOWN_ID} below.`,
    `2. Give the chain to governance, for good, with update-consumer and this file:\n   ${stringifyJson(handover)}`,
    `3. Submit a proposal with this message:\n   ${stringifyJson(updateMessage(UNKNOWN_ID, shaping, addresses))}`,
  ];
}

/** Before there was a `top_N`, nearly every validator had to run each consumer. */
const optInRemarks = ({ fields }: MessageFile<PowerShapingParameters>): Remark[] =>
  fields.has("top_N")
    ? []
    : [["The proposal has no top_N, so this is an opt-in chain: it launches only if a validator opts in."]];

/** Cuts text to a number of bytes, between characters. */
const cutTo = (text: string, bytes: number): string =>
  text.slice(0, new TextEncoder().encodeInto(text, new Uint8Array(bytes)).read);

function refusalOf(message: MsgCreateConsumer, addresses: AddressCodecs): Remark[] {
  try {
    createConsumer.check(message, addresses);
    return [];
  } catch (error) {
    return [["create-consumer will refuse the file until this is corrected:", messageOf(error)]];
  }
}

/** An addition becomes the file of `create-consumer`. */
export function convertAddition(content: Document, heading: Heading, addresses: AddressCodecs): Conversion {
  const { chainId, summary } = heading;
  const initialization = readGoMessage(ConsumerInitializationParameters, content);
  const shaping = readGoMessage(PowerShapingParameters, content);
  const mends = [
    ...hashMends(initialization),
    ...defaultMends(initialization),
    ...revisionMends(initialization, chainId),
  ];
  const description = cutTo(summary || chainId, MAX_BYTES.description);
  const message = MsgCreateConsumer.create({
    chainId,
    metadata: { name: chainId, description, metadata: "{}" },
    initializationParameters: Object.assign({ ...initialization.message }, ...mends.map(({ change }) => change)),
    powerShapingParameters: { ...shaping.message, topN: 0 },
  });
  return {
    file: toGoJson(MsgCreateConsumer, message),
    remarks: [
      [
        "A consumer is now added without a vote, so title and deposit have no counterpart.",
        "metadata is new: its name is the chain id, and its description is the proposal's.",
        "Set spawn_time, look the file over with `icsd consumer check`, and send it with `icsd tx provider create-consumer`.",
      ],
      ...(description.length < summary.length
        ? [[`The description is cut to ${MAX_BYTES.description} bytes.`] as const]
        : []),
      ...mends.map(({ remark }) => remark),
      ...(shaping.message.topN > 0 ? [topNSteps(shaping.message, addresses)] : optInRemarks(shaping)),
      ...refusalOf(message, addresses),
    ],
  };
}
