import { existsSync } from "node:fs";
import type { Any } from "../../encoding/protobuf/any.ts";
import { readInteger, readUint64 } from "../../encoding/strconv.ts";
import { withContext } from "../../errors/chain-error.ts";
import type { ChannelEnd } from "../../modules/ibc/port.ts";
import { Args, Flags } from "../framework/command.ts";
import type { Streams } from "../terminal/streams.ts";
import { parseJsonDocument, readDocument, reading } from "./documents/document.ts";
import { type LightClientFamily, lightClientPartIn } from "./documents/typed-json.ts";

export const clientArgument = Args.string({ required: true, description: "The client's id, such as 07-tendermint-0" });

export const connectionArgument = Args.string({
  required: true,
  description: "The connection's id, such as connection-0",
});

export const channelArguments = {
  portId: Args.string({ required: true, description: "The port, such as transfer" }),
  channelId: Args.string({ required: true, description: "The channel's id, such as channel-0" }),
};

export const packetArguments = {
  ...channelArguments,
  sequence: Args.custom({ parse: async (text) => readUint64(text) })({
    required: true,
    description: "The packet's number",
  }),
};

export const sequencesFlag = Flags.custom<bigint>({
  parse: async (text) => BigInt.asUintN(64, readInteger(text, 64)),
})({ multiple: true, delimiter: ",", description: "The packets' numbers, separated by commas" });

/** A light client's state or message: JSON that was typed, or else the path of a file of it. `what` is gaiad's name for it. */
export async function readLightClientPart(
  io: Streams,
  typed: string,
  family: LightClientFamily,
  what: string,
): Promise<Any> {
  if (typed === "-" || existsSync(io.resolvePath(typed))) {
    const context = `error unmarshalling ${what} file`;
    const document = await readDocument(io, typed, { context });
    return reading(context, () => lightClientPartIn(document, family));
  }
  return withContext(`neither JSON input nor path to .json file for ${what} were provided`, () => {
    if (!typed.trimStart().startsWith("{")) throw new Error(`open ${typed}: no such file or directory`);
    return lightClientPartIn(parseJsonDocument(typed, "the argument"), family);
  });
}

/** A channel, as gaiad's errors name it. */
export const formatChannel = ({ portId, channelId }: ChannelEnd): string =>
  `portID (${portId}), channelID (${channelId})`;

export const formatPacket = (packet: ChannelEnd & { sequence: bigint }): string =>
  `${formatChannel(packet)}, sequence (${packet.sequence})`;
