import { GenesisState } from "#proto/cosmos/slashing";
import { Dec } from "../../encoding/dec.ts";
import { formatDuration, MINUTE } from "../../encoding/time.ts";
import type { Context } from "../framework/context.ts";
import { protoGenesis } from "../framework/genesis.ts";
import { DEFAULT_PARAMS, validateWindow } from "./params.ts";
import { state, upToDate } from "./state.ts";

function validateFraction(name: string, fraction: Dec): void {
  if (fraction.isNegative() || fraction.gt(Dec.ONE)) {
    throw new Error(`${name} should be less than or equal to one and greater than zero, is ${fraction}`);
  }
}

/** Stricter than what a chain starts with, or what governance may set. */
function validate({ params }: GenesisState): void {
  const { downtimeJailDuration: jailTime, signedBlocksWindow: window } = params;
  validateFraction("slashing fraction downtime", params.slashFractionDowntime);
  validateFraction("slashing fraction double sign", params.slashFractionDoubleSign);
  validateFraction("min signed per window", params.minSignedPerWindow);
  if (jailTime < MINUTE) {
    throw new Error(`downtime unjail duration must be at least 1 minute, is ${formatDuration(jailTime)}`);
  }
  if (window < 10n) throw new Error(`signed blocks window must be at least 10, is ${window}`);
}

function importGenesis(ctx: Context, { params, signingInfos, missedBlocks }: GenesisState): void {
  const { consensus } = ctx.addresses;
  validateWindow(params.signedBlocksWindow);
  state.params.set(ctx, params);
  for (const { address, validatorSigningInfo } of signingInfos) {
    state.signingInfos.set(ctx, consensus.parse(address), validatorSigningInfo);
  }
  for (const { address, missedBlocks: places } of missedBlocks) {
    for (const { index, missed } of places) if (missed) state.missedBlocks.add(ctx, [consensus.parse(address), index]);
  }
}

function exportGenesis(ctx: Context): GenesisState {
  const { format } = ctx.addresses.consensus;
  const infos = [...state.signingInfos.entries(ctx)];
  return {
    params: state.params.require(ctx),
    signingInfos: infos.map(([address, info]) => ({
      address: format(address),
      validatorSigningInfo: upToDate(ctx, address, info),
    })),
    missedBlocks: infos.map(([address]) => ({
      address: format(address),
      missedBlocks: state.missedBlocks.keys(ctx, { prefix: [address] }).map(([, index]) => ({ index, missed: true })),
    })),
  };
}

export const genesis = protoGenesis<Context, GenesisState>(GenesisState, {
  defaults: () => GenesisState.create({ params: DEFAULT_PARAMS }),
  validate,
  import: importGenesis,
  export: exportGenesis,
});
