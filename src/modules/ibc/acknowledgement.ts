import { Acknowledgement } from "#proto/ibc/channel";
import { fromUtf8, toUtf8 } from "../../encoding/bytes.ts";
import { fromProtoJson } from "../../encoding/json/from-proto.ts";
import { parseJson } from "../../encoding/json/parse.ts";
import { stringifyJson } from "../../encoding/json/stringify.ts";
import { toProtoJson } from "../../encoding/json/to-proto.ts";
import { ChainError, Panic } from "../../errors/chain-error.ts";
import { messageOf } from "../../errors/explained-error.ts";

interface Answer {
  readonly acknowledgement: Acknowledgement;
  /** The last attributes of the packet's event. */
  readonly outcome: { readonly success: boolean; readonly error?: string };
}

/**
 * Answers an arriving packet with the byte that `handle` gives, or with any error of it but a panic. An acknowledgement
 * goes into the state, so it holds only the error's code: wording may differ from node to node.
 */
export function answerPacket(handle: () => number): Answer {
  try {
    return { acknowledgement: { result: Uint8Array.of(handle()) }, outcome: { success: true } };
  } catch (error) {
    if (error instanceof Panic) throw error;
    const code = error instanceof ChainError ? error.code : 1;
    return {
      acknowledgement: { error: `ABCI code: ${code}: error handling packet: see events for details` },
      outcome: { success: false, error: messageOf(error) },
    };
  }
}

export const encodeAcknowledgement = (acknowledgement: Acknowledgement): Uint8Array =>
  toUtf8(stringifyJson(toProtoJson(Acknowledgement, acknowledgement)));

export const parseAcknowledgement = (bytes: Uint8Array): Acknowledgement =>
  fromProtoJson(Acknowledgement, parseJson(fromUtf8(bytes)));
