import { Acknowledgement } from "#proto/ibc/channel";
import { fromUtf8, toUtf8 } from "../../encoding/bytes.ts";
import { ChainError } from "../../encoding/chain-error.ts";
import { fromProtoJson } from "../../encoding/json/from-proto.ts";
import { parseJson } from "../../encoding/json/parse.ts";
import { stringifyJson } from "../../encoding/json/stringify.ts";
import { toProtoJson } from "../../encoding/json/to-proto.ts";

export const resultAcknowledgement = (result: Uint8Array): Acknowledgement => ({ result });

/** It goes into the state, so it holds only the error's code: wording may differ from node to node. */
export const errorAcknowledgement = (error: unknown): Acknowledgement => ({
  error: `ABCI code: ${error instanceof ChainError ? error.code : 1}: error handling packet: see events for details`,
});

export const encodeAcknowledgement = (acknowledgement: Acknowledgement): Uint8Array =>
  toUtf8(stringifyJson(toProtoJson(Acknowledgement, acknowledgement)));

export const parseAcknowledgement = (bytes: Uint8Array): Acknowledgement =>
  fromProtoJson(Acknowledgement, parseJson(fromUtf8(bytes)));
