import { Acknowledgement } from "#proto/ibc/channel";
import { fromUtf8 } from "../../encoding/bytes.ts";
import { formatProtoText } from "../../encoding/protobuf/text.ts";
import { failingAs } from "../../errors/chain-error.ts";
import { sdkErrors } from "../../errors/sdk-errors.ts";
import type { Context } from "../framework/context.ts";
import { parseAcknowledgement } from "../ibc/acknowledgement.ts";

/** `sender` is the end that sent the packet. */
export const readAcknowledgement = (sender: "provider" | "consumer", bytes: Uint8Array): Acknowledgement =>
  failingAs(sdkErrors.unknownRequest, `cannot unmarshal ${sender} packet acknowledgement`, () =>
    parseAcknowledgement(bytes),
  );

export function announceAcknowledgement(ctx: Context, module: string, acknowledgement: Acknowledgement): void {
  const { result, error } = acknowledgement;
  ctx.emit("ccv_packet", { module, acknowledgement: formatProtoText(Acknowledgement, acknowledgement) });
  if (result) ctx.emit("ccv_packet", { success: fromUtf8(result) });
  else if (error !== undefined) ctx.emit("ccv_packet", { error });
}
