import { Query, type QueryDenomMetadataRequest, type QueryDenomOwnersRequest } from "#proto/cosmos/bank";
import type { PageRequest } from "#proto/cosmos/pagination";
import type { AccountAddress } from "../../crypto/address.ts";
import { amountOf, validateDenom } from "../../encoding/coins.ts";
import { failingAs, rethrow } from "../../errors/chain-error.ts";
import { paginate, paginateCollection } from "../framework/pagination.ts";
import { routes } from "../framework/routes.ts";
import { internal, invalidArgument, notFound } from "../framework/status.ts";
import { balance, spendable } from "./balances.ts";
import type { BankContext } from "./context.ts";
import { state } from "./state.ts";
import { supply } from "./supply.ts";

const requireDenom = (denom: string): void => rethrow(() => validateDenom(denom), invalidArgument);

const parseHolder = (ctx: BankContext, address: string): AccountAddress =>
  failingAs(invalidArgument, "invalid address", () => ctx.addresses.account.parse(address));

function balancesPage(ctx: BankContext, holder: AccountAddress, page: PageRequest | undefined) {
  const { items, pagination } = failingAs(invalidArgument, "paginate", () =>
    paginateCollection(ctx, state.balances, page, { prefix: [holder] }),
  );
  return { balances: items.map(([[, denom], amount]) => ({ denom, amount })), pagination };
}

function denomMetadata(ctx: BankContext, { denom }: QueryDenomMetadataRequest) {
  requireDenom(denom);
  const metadata = state.metadata.get(ctx, denom);
  if (!metadata) throw notFound(`client metadata for denom ${denom}`);
  return { metadata };
}

function denomOwners(ctx: BankContext, { denom, pagination: page }: QueryDenomOwnersRequest) {
  requireDenom(denom);
  const { items, pagination } = paginateCollection(ctx, state.holdersByDenom, page, { prefix: [denom] });
  const owners = items.map(([[, holder]]) => ({
    address: ctx.addresses.account.format(holder),
    balance: { denom, amount: balance(ctx, holder, denom) },
  }));
  return { denomOwners: owners, pagination };
}

export const queries = routes<BankContext, typeof Query>(Query, {
  params: (ctx) => ({ params: state.params.require(ctx) }),

  balance(ctx, { address, denom }) {
    requireDenom(denom);
    return { balance: { denom, amount: balance(ctx, parseHolder(ctx, address), denom) } };
  },

  allBalances(ctx, request) {
    const { balances, pagination } = balancesPage(ctx, parseHolder(ctx, request.address), request.pagination);
    const shown = (denom: string) =>
      request.resolveDenom ? (state.metadata.get(ctx, denom)?.display ?? denom) : denom;
    return { balances: balances.map(({ denom, amount }) => ({ denom: shown(denom), amount })), pagination };
  },

  spendableBalances(ctx, request) {
    const holder = parseHolder(ctx, request.address);
    const [{ balances, pagination }, free] = [balancesPage(ctx, holder, request.pagination), spendable(ctx, holder)];
    return { balances: balances.map(({ denom }) => ({ denom, amount: amountOf(free, denom) })), pagination };
  },

  spendableBalanceByDenom(ctx, { address, denom }) {
    const holder = parseHolder(ctx, address);
    requireDenom(denom);
    return { balance: { denom, amount: amountOf(spendable(ctx, holder), denom) } };
  },

  totalSupply(ctx, request) {
    const { items, pagination } = rethrow(() => paginateCollection(ctx, state.supply, request.pagination), internal);
    return { supply: items.map(([denom, amount]) => ({ denom, amount })), pagination };
  },

  supplyOf(ctx, { denom }) {
    requireDenom(denom);
    return { amount: { denom, amount: supply(ctx, denom) } };
  },

  denomMetadata,
  denomMetadataByQueryString: denomMetadata,

  denomsMetadata(ctx, request) {
    const { items, pagination } = rethrow(() => paginate(ctx, state.metadata, request.pagination), internal);
    return { metadatas: items.map(([, metadata]) => metadata), pagination };
  },

  denomOwners,
  denomOwnersByQuery: denomOwners,

  sendEnabled(ctx, request) {
    if (request.denoms.length === 0) {
      const { items, pagination } = rethrow(
        () => paginateCollection(ctx, state.sendEnabled, request.pagination),
        internal,
      );
      return { sendEnabled: items.map(([denom, enabled]) => ({ denom, enabled })), pagination };
    }
    const sendEnabled = request.denoms.flatMap((denom) => {
      const enabled = state.sendEnabled.get(ctx, denom);
      return enabled === undefined ? [] : [{ denom, enabled }];
    });
    return { sendEnabled };
  },
});
