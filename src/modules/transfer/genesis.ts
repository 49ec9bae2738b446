import { GenesisState } from "#proto/ibc/transfer";
import { validateCoins } from "../../encoding/coins.ts";
import { withContext } from "../../errors/chain-error.ts";
import { firstRepeat } from "../../structures/lists.ts";
import { protoGenesis } from "../framework/genesis.ts";
import { validatePortId } from "../ibc/identifiers.ts";
import type { TransferContext } from "./context.ts";
import { describeVoucher } from "./custody.ts";
import { denomHash, sortDenoms, validateTrace } from "./denom.ts";
import { TRANSFER } from "./identifiers.ts";
import { state } from "./state.ts";

export const genesis = protoGenesis<TransferContext, GenesisState>(GenesisState, {
  defaults: () => GenesisState.create({ portId: TRANSFER, params: { sendEnabled: true, receiveEnabled: true } }),
  validate({ portId, denoms, totalEscrowed }) {
    validatePortId(portId);
    const repeated = firstRepeat(denoms.map(denomHash));
    if (repeated) throw new Error(`duplicated denomination with hash ${repeated.toUpperCase()}`);
    for (const [index, denom] of denoms.entries()) {
      withContext(`failed denom ${index} validation`, () => validateTrace(denom));
    }
    validateCoins(totalEscrowed);
  },
  import(ctx: TransferContext, { portId, denoms, params, totalEscrowed }: GenesisState) {
    state.port.set(ctx, portId);
    state.params.set(ctx, params);
    for (const denom of denoms) {
      state.denoms.set(ctx, denomHash(denom), denom);
      describeVoucher(ctx, denom);
    }
    for (const { denom, amount } of totalEscrowed) state.escrowed.set(ctx, denom, amount);
  },
  export: (ctx) => ({
    portId: state.port.require(ctx),
    denoms: sortDenoms(state.denoms.values(ctx)),
    params: state.params.require(ctx),
    totalEscrowed: Array.from(state.escrowed.entries(ctx), ([denom, amount]) => ({ denom, amount })),
  }),
});
