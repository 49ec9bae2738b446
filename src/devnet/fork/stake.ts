import { PageRequest } from "#proto/cosmos/pagination";
import { Query as Slashing, GenesisState as SlashingState } from "#proto/cosmos/slashing";
import { type Delegation, GenesisState, type Validator } from "#proto/cosmos/staking";
import { Query } from "#proto/cosmos/staking-query";
import { nextKeyOf } from "../../client/query.ts";
import { accountOf, providerAddresses as addresses } from "../../crypto/address.ts";
import { validatorFromRecord } from "../../modules/staking/validator.ts";
import type { Source } from "./source.ts";

/** A hub has over a million delegations, and the provider reads none of them. */
const MAX_DELEGATIONS = 100n;

export const accountOfValidator = ({ operatorAddress }: Validator): string =>
  addresses.account.format(accountOf(addresses.operator.parse(operatorAddress)));

/** All of them if they are few. Otherwise only the validator's own, without which it could not be unjailed. */
async function keptDelegations(source: Source, validator: Validator): Promise<Delegation[]> {
  const validatorAddr = validator.operatorAddress;
  const pagination = PageRequest.create({ limit: MAX_DELEGATIONS });
  const page = await source.ask(Query.validatorDelegations, { validatorAddr, pagination });
  if (nextKeyOf(page).length === 0) return page.delegationResponses.map(({ delegation }) => delegation);
  const own = await source.find(Query.delegation, { validatorAddr, delegatorAddr: accountOfValidator(validator) });
  return own?.delegationResponse ? [own.delegationResponse.delegation] : [];
}

async function delegationsTo(source: Source, validator: Validator, standIn: string): Promise<Delegation[]> {
  const kept = await keptDelegations(source, validator);
  const rest = kept.reduce((left, { shares }) => left.sub(shares), validator.delegatorShares);
  if (!rest.isPositive()) return kept;
  return [...kept, { delegatorAddress: standIn, validatorAddress: validator.operatorAddress, shares: rest }];
}

/** Every validator with its exact stake. The delegations that are left out become those of `standIn`. */
export async function copyStaking(source: Source, standIn: string): Promise<GenesisState> {
  const [{ params }, { validators }] = await Promise.all([source.ask(Query.params), source.list(Query.validators)]);
  const delegations = await source.copyEach("validators' stake", validators, (one) =>
    delegationsTo(source, one, standIn),
  );
  return GenesisState.create({ params, validators, delegations });
}

/** Jail times and tombstones stay. Missed blocks do not: each window starts clean. */
export async function copySlashing(source: Source, validators: readonly Validator[]): Promise<SlashingState> {
  const { params } = await source.ask(Slashing.params);
  // The list of all of them will not do: on an old chain, some of its entries lack their address.
  const signingInfos = await source.copyEach("validators' records", validators, async (validator) => {
    const address = addresses.consensus.format(validatorFromRecord(validator).consensusAddress);
    const { valSigningInfo: info } = (await source.find(Slashing.signingInfo, { consAddress: address })) ?? {};
    return info ? [{ address, validatorSigningInfo: { ...info, address, missedBlocksCounter: 0n } }] : [];
  });
  return SlashingState.create({ params, signingInfos });
}
