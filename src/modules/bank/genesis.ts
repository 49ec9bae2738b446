import { GenesisState } from "#proto/cosmos/bank";
import { addCoins, type Coins, equalCoins, formatCoins, validateCoins, validateDenom } from "../../encoding/coins.ts";
import { firstRepeat } from "../../structures/lists.ts";
import { protoGenesis } from "../framework/genesis.ts";
import { allBalances, setBalance } from "./balances.ts";
import type { BankContext } from "./context.ts";
import { validateParams } from "./messages.ts";
import { validateMetadata } from "./metadata.ts";
import { state } from "./state.ts";
import { totalSupply } from "./supply.ts";

/** The sum of the balances. A genesis may leave the supply out, but not give another. */
function checkedSupply({ balances, supply }: GenesisState): Coins {
  const total = addCoins(balances.flatMap(({ coins }) => coins));
  if (supply.length === 0 || equalCoins(supply, total)) return total;
  throw new Error(`genesis supply is incorrect, expected ${formatCoins(supply)}, got ${formatCoins(total)}`);
}

function refuseRepeats(values: readonly string[], complaint: (value: string) => string): void {
  const repeated = firstRepeat(values);
  if (repeated !== undefined) throw new Error(complaint(repeated));
}

export const genesis = protoGenesis<BankContext, GenesisState>(GenesisState, {
  defaults: () => GenesisState.create({ params: { sendEnabled: [], defaultSendEnabled: true } }),

  validate(genesis, addresses) {
    const { params, balances, denomMetadata } = genesis;
    const switched = genesis.sendEnabled.map(({ denom }) => denom);
    validateParams(params);
    refuseRepeats(switched, (denom) => `duplicate send enabled found: '${denom}'`);
    switched.forEach(validateDenom);
    refuseRepeats(
      balances.map(({ address }) => address),
      (address) => `duplicate balance for address ${address}`,
    );
    for (const { address, coins } of balances) {
      addresses.account.parseWithPlainError(address);
      validateCoins(coins);
    }
    refuseRepeats(
      denomMetadata.map(({ base }) => base),
      (denom) => `duplicate client metadata for denom ${denom}`,
    );
    denomMetadata.forEach(validateMetadata);
    validateCoins(genesis.supply);
    checkedSupply(genesis);
  },

  import(ctx: BankContext, genesis: GenesisState) {
    const { params, sendEnabled, balances, denomMetadata } = genesis;
    state.params.set(ctx, { ...params, sendEnabled: [] });
    for (const { denom, enabled } of [...params.sendEnabled, ...sendEnabled])
      state.sendEnabled.set(ctx, denom, enabled);
    for (const { address, coins } of balances) {
      for (const { denom, amount } of coins) setBalance(ctx, ctx.addresses.account.parse(address), denom, amount);
    }
    for (const { denom, amount } of checkedSupply(genesis)) state.supply.set(ctx, denom, amount);
    for (const metadata of denomMetadata) state.metadata.set(ctx, metadata.base, metadata);
  },

  export(ctx) {
    const holders = new Set(state.balances.keys(ctx).map(([holder]) => holder));
    return {
      params: state.params.require(ctx),
      balances: Array.from(holders, (holder) => ({
        address: ctx.addresses.account.format(holder),
        coins: allBalances(ctx, holder),
      })),
      supply: totalSupply(ctx),
      denomMetadata: state.metadata.values(ctx),
      sendEnabled: Array.from(state.sendEnabled.entries(ctx), ([denom, enabled]) => ({ denom, enabled })),
    };
  },
});
