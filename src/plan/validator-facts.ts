import type { Chain } from "#proto/ccv/provider-query";
import { Query as Staking } from "#proto/cosmos/staking-query";
import { ifFound, type Querier, query } from "../client/query.ts";
import { type ConsensusAddress, operatorOf } from "../crypto/address.ts";
import { NO_BYTES } from "../encoding/bytes.ts";
import { ExplainedError } from "../errors/explained-error.ts";
import { asConsumerId } from "../modules/ccv/identifiers.ts";
import { isActive } from "../modules/provider/phases.ts";
import { state as provider } from "../modules/provider/state.ts";
import { validatorFromRecord } from "../modules/staking/validator.ts";
import { readEntries, readEntry } from "../survey/store.ts";
import { phaseNamed } from "../survey/view.ts";
import { consumerNumbered, listConsumers } from "./consumer-facts.ts";
import type { Moment } from "./moment.ts";
import type { Choice, Standing, ValidatorFacts } from "./validator.ts";

/** From the store: the queries refuse a stopped consumer, and show a rate that was never set as the provider's. */
async function standingOn(state: Querier, chain: Chain, address: ConsensusAddress): Promise<Standing> {
  const id = asConsumerId(chain.consumerId);
  const [optedIn, key, commissionRate] = await Promise.all([
    readEntries(state, provider.optedIn, [id]),
    readEntry(state, provider.consumerKey, [id, address]),
    readEntry(state, provider.commissionRate, [id, address]),
  ]);
  const optIn = optedIn.some(([[, validator]]) => validator === address);
  const phase = phaseNamed(chain.phase);
  return { consumerId: id, chainId: chain.chainId, phase, optIn, key: key?.ed25519, commissionRate };
}

/** One at a time: a public node turns away a caller that asks for everything at once. */
async function standingsOn(state: Querier, chains: readonly Chain[], address: ConsensusAddress): Promise<Standing[]> {
  const standings: Standing[] = [];
  for (const chain of chains) standings.push(await standingOn(state, chain, address));
  return standings;
}

/** On each live consumer about which the validator has chosen anything. */
export async function readChoices(state: Querier, address: ConsensusAddress): Promise<Standing[]> {
  const live = (await listConsumers(state)).filter(({ phase }) => isActive(phaseNamed(phase)));
  const inOrder = live.sort((a, b) => Number(a.consumerId) - Number(b.consumerId));
  return (await standingsOn(state, inOrder, address)).filter((it) => it.optIn || it.key || it.commissionRate);
}

/** `account` is the validator's, in bech32. */
export async function readValidatorFacts(
  { state, addresses, signer }: Moment,
  choices: readonly Choice[],
  account = signer,
): Promise<ValidatorFacts> {
  const operator = addresses.operator.format(operatorOf(addresses.account.parse(account)));
  const [reply, chains] = await Promise.all([
    ifFound(query(state, Staking.validator, { validatorAddr: operator })),
    listConsumers(state),
  ]);
  if (!reply) {
    throw new ExplainedError(`${account} is no validator's account`, [
      "Sign with the key that made the validator. For a hot key, name the validator with --granter.",
    ]);
  }
  const { consensusAddress, consensusKey } = validatorFromRecord(reply.validator);
  const named = choices.map(({ consumerId }) => consumerNumbered(chains, consumerId));
  const standings = await standingsOn(state, named, consensusAddress);
  return { signer, account, operator, providerKey: consensusKey.ed25519 ?? NO_BYTES, standings };
}
