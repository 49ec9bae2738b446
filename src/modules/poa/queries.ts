import { Query } from "#proto/icsd/poa";
import type { ConsensusAddress, OperatorAddress } from "../../crypto/address.ts";
import type { StoreMap } from "../../store/collections/map.ts";
import type { Context } from "../framework/context.ts";
import { paginate } from "../framework/pagination.ts";
import { routes } from "../framework/routes.ts";
import { notFound } from "../framework/status.ts";
import { historicalInfo, recentProfile } from "./history.ts";
import { ownersOf } from "./ownership.ts";
import { signerIn } from "./profile.ts";
import { state } from "./state.ts";
import { isMember, members } from "./validators.ts";

/** Finds a record by an operator address or a consensus address. */
function lookUp<T>(
  ctx: Context,
  records: StoreMap<OperatorAddress, T>,
  index: StoreMap<ConsensusAddress, OperatorAddress>,
  text: string,
): T | undefined {
  const { consensus, operator } = ctx.addresses;
  const key = text.toLowerCase().startsWith(consensus.prefix)
    ? index.get(ctx, consensus.parse(text))
    : operator.parse(text);
  return key === undefined ? undefined : records.get(ctx, key);
}

export const queries = routes<Context, typeof Query>(Query, {
  params: (ctx) => ({ params: state.params.require(ctx) }),

  owner: ownersOf,

  validators(ctx, request) {
    const { items, pagination } = paginate(ctx, state.validators, request.pagination, { filter: isMember });
    return { validators: items.map(([, validator]) => validator), pagination };
  },

  validator(ctx, { address }) {
    const validator = lookUp(ctx, state.validators, state.validatorBySigner, address);
    if (!validator) throw notFound(`validator ${address} not found`);
    if (!isMember(validator)) throw notFound(`validator ${address} has left the pool`);
    return { validator };
  },

  validatorsByPrivilege(ctx, { privilege }) {
    const holders = members(ctx).filter(({ privileges }) => privileges.includes(privilege));
    return {
      operatorAddresses: holders.map(({ profile }) => profile.operatorAddress),
      consensusAddresses: holders.map(({ profile }) => ctx.addresses.consensus.format(signerIn(profile))),
    };
  },

  applications(ctx, request) {
    const { items, pagination } = paginate(ctx, state.applications, request.pagination);
    return { applications: items.map(([, profile]) => profile), pagination };
  },

  application(ctx, { address }) {
    const application = lookUp(ctx, state.applications, state.applicantBySigner, address);
    if (!application) throw notFound(`application of ${address} not found`);
    return { application };
  },

  historicalInfo(ctx, { height }) {
    const hist = historicalInfo(ctx, height);
    if (!hist) throw notFound(`historical info for height ${height} not found`);
    return { hist };
  },

  consensusKey(ctx, { consensusAddress }) {
    const profile = recentProfile(ctx, ctx.addresses.consensus.parse(consensusAddress));
    if (!profile) throw notFound(`${consensusAddress} is no validator's, nor was it lately`);
    return { consensusPubkey: profile.consensusPubkey };
  },
});
