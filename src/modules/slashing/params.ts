import type { Params } from "#proto/cosmos/slashing";
import { Dec } from "../../encoding/dec.ts";
import { formatDuration, MINUTE } from "../../encoding/time.ts";
import { validateFraction } from "../framework/fractions.ts";

export const DEFAULT_PARAMS: Params = {
  signedBlocksWindow: 100n,
  minSignedPerWindow: Dec.fromString("0.5"),
  downtimeJailDuration: 10n * MINUTE,
  slashFractionDoubleSign: Dec.fromString("0.05"),
  slashFractionDowntime: Dec.fromString("0.01"),
};

export function validateWindow(window: bigint): void {
  if (window <= 0n) throw new Error(`signed blocks window must be positive: ${window}`);
}

export function validateParams(params: Params): void {
  const jailTime = params.downtimeJailDuration;
  validateWindow(params.signedBlocksWindow);
  validateFraction("min signed per window", params.minSignedPerWindow);
  if (jailTime <= 0n) throw new Error(`downtime jail duration must be positive: ${formatDuration(jailTime)}`);
  validateFraction("double sign slash fraction", params.slashFractionDoubleSign);
  validateFraction("downtime slash fraction", params.slashFractionDowntime);
}

/** The most blocks of a window that a validator may miss and stay free. */
export const allowedMisses = ({ signedBlocksWindow, minSignedPerWindow }: Params): bigint =>
  signedBlocksWindow - minSignedPerWindow.mulInt(signedBlocksWindow).round();
