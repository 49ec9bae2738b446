// What a step may expect of a chain. Only what it names is read, and some readings make blocks first, as traces assume.

import { Query as ConsumerQuery } from "#proto/ccv/consumer";
import { Query as ProviderQuery } from "#proto/ccv/provider-query";
import { Query as BankQuery } from "#proto/cosmos/bank";
import { Query as DistributionQuery } from "#proto/cosmos/distribution";
import { Query as MintQuery } from "#proto/cosmos/mint";
import { Query as StakingQuery } from "#proto/cosmos/staking-query";
import { Query as TransferQuery } from "#proto/ibc/transfer";
import { query, queryAll } from "../client/query.ts";
import { totalPower } from "../cometbft/validator-set.ts";
import { DENOM } from "../devnet/genesis/provider.ts";
import { toHex } from "../encoding/bytes.ts";
import { formatHeight } from "../modules/ibc/height.ts";
import { trustOf } from "../relayer/clients.ts";
import { plainWords } from "../text/words.ts";
import { PROVIDER } from "./cast.ts";
import { type Difference, differences, type Value } from "./differences.ts";
import { actualProposal, expectedProposal, heightText, transferParams, transferParamsOf } from "./proposals.ts";
import {
  anything,
  chainName,
  converted,
  decimal,
  fields,
  flag,
  integer,
  listOf,
  optional,
  type Reader,
  type Table,
  tableOf,
  text,
  uint64,
  validatorName,
} from "./readers.ts";
import type { Stage } from "./stage.ts";

type Check = (stage: Stage, chain: string, path: string) => Promise<Difference[]>;
type Observer<T> = (stage: Stage, chain: string, expected: T) => Promise<Value>;

const field = <T extends Value>(read: Reader<T>, observe: Observer<T>): Reader<Check | undefined> =>
  optional(
    converted(
      read,
      (expected) => async (stage, chain, path) => differences(path, expected, await observe(stage, chain, expected)),
    ),
  );

async function forEachKey(expected: Table<unknown>, observe: (key: string) => Promise<Value>): Promise<Table<Value>> {
  return Object.fromEntries(await Promise.all(Object.keys(expected).map(async (key) => [key, await observe(key)])));
}

const byValidator = <T extends Value>(read: Reader<T>, observe: Observer<string>) =>
  field(tableOf(validatorName, read), (stage, chain, expected) =>
    forEachKey(expected, (name) => observe(stage, chain, name)),
  );

const signOf = (value: bigint): bigint => BigInt(Math.sign(Number(value)));

const onConsumer = (stage: Stage, chain: string, name: string) => ({
  consumerId: stage.consumerId(chain),
  providerAddress: stage.consensusAddress(name),
});

async function consumersIn(stage: Stage, phases: readonly string[]): Promise<string[]> {
  const { chains } = await queryAll(stage.network.provider.node, ProviderQuery.queryConsumerChains, {});
  const listed = chains.filter(({ phase }) => phases.includes(plainWords(phase)));
  return listed.flatMap(({ consumerId }) => stage.consumerName(consumerId) ?? []).sort();
}

const rewardFields = fields({ IsRewarded: tableOf(validatorName, flag), IsIncrementalReward: flag, Denom: text });

/** Whether each one's rewards grew: in one block, or else since the chain began. */
const observeRewards: Observer<ReturnType<typeof rewardFields>> = async (stage, chain, expected) => {
  const { node, engine } = stage.chain(chain);
  const { height, tip } = engine.chain;
  await stage.waitBlocks(chain, 2);
  const IsRewarded = await forEachKey(expected.IsRewarded, async (name) => {
    const delegatorAddress = await stage.accountAddress(name, chain);
    async function rewardAt(at: bigint): Promise<bigint> {
      const { total } = await query(node, DistributionQuery.delegationTotalRewards, { delegatorAddress }, at);
      return total.find(({ denom }) => denom === expected.Denom)?.amount.atomics ?? 0n;
    }
    return (await rewardAt(height + 1n)) > (await rewardAt(expected.IsIncrementalReward ? height : tip.earliestHeight));
  });
  return { ...expected, IsRewarded };
};

/** In the order in which they are read. */
const chainState = fields({
  ValBalances: byValidator(uint64, async (stage, chain, name) => {
    const request = { address: await stage.accountAddress(name, chain), denom: DENOM };
    return (await stage.query(chain, BankQuery.balance, request)).balance?.amount;
  }),

  Proposals: field(tableOf(converted(text, BigInt), expectedProposal), (stage, chain, expected) =>
    forEachKey(expected, (id) => actualProposal(stage, chain, BigInt(id))),
  ),

  ProposedConsumerChains: field(listOf(chainName), async (stage, chain) => {
    await stage.waitBlocks(chain, 1);
    return consumersIn(stage, ["registered", "initialized"]);
  }),

  ValPowers: field(tableOf(validatorName, uint64), async (stage, chain, expected) => {
    await stage.waitBlocks(chain, 1);
    const { node, engine } = stage.chain(chain);
    const set = await node.validators(engine.chain.tip.nextHeight);
    return forEachKey(expected, async (name) =>
      totalPower(set.filter(({ address }) => stage.keysOn(chain, name).includes(toHex(address)))),
    );
  }),

  StakedTokens: byValidator(uint64, async (stage, chain, name) => {
    const validatorAddr = await stage.operatorAddress(name, chain);
    return (await stage.query(chain, StakingQuery.validator, { validatorAddr })).validator.tokens;
  }),

  IBCTransferParams: field(transferParams, async (stage, chain) =>
    transferParamsOf((await stage.query(chain, TransferQuery.params)).params),
  ),

  Rewards: field(rewardFields, observeRewards),

  ConsumerChains: field(tableOf(chainName, flag), async (stage, _, expected) => {
    const active = await consumersIn(stage, ["registered", "initialized", "launched"]);
    return Object.fromEntries([...Object.keys(expected), ...active].map((name) => [name, active.includes(name)]));
  }),

  AssignedKeys: byValidator(text, async (stage, chain, name) => {
    const request = onConsumer(stage, chain, name);
    return (await stage.query(PROVIDER, ProviderQuery.queryValidatorConsumerAddr, request)).consumerAddress;
  }),

  ProviderKeys: byValidator(text, async (stage, chain, name) => {
    const request = { consumerId: stage.consumerId(chain), consumerAddress: stage.consensusAddress(name, "consumer") };
    return (await stage.query(PROVIDER, ProviderQuery.queryValidatorProviderAddr, request)).providerAddress;
  }),

  RegisteredConsumerRewardDenoms: field(
    listOf(text),
    async (stage) => (await stage.query(PROVIDER, ProviderQuery.queryRegisteredConsumerRewardDenoms)).denoms,
  ),

  ClientsFrozenHeights: field(tableOf(text, heightText), (stage, chain, expected) =>
    forEachKey(expected, async (clientId) =>
      formatHeight((await trustOf({ chain: stage.relayChain(chain), clientId })).client.frozenHeight),
    ),
  ),

  HasToValidate: byValidator(listOf(chainName), async (stage, _, name) => {
    const request = { providerAddress: stage.consensusAddress(name) };
    const reply = await stage.query(PROVIDER, ProviderQuery.queryConsumerChainsValidatorHasToValidate, request);
    return reply.consumerIds.flatMap((id) => stage.consumerName(id) ?? []);
  }),

  InflationRateChange: field(converted(integer, signOf), async (stage, chain) => {
    const inflation = async () => (await stage.query(chain, MintQuery.inflation)).inflation.atomics;
    const before = await inflation();
    await stage.waitBlocks(chain, 1);
    return signOf((await inflation()) - before);
  }),

  ConsumerCommissionRates: byValidator(converted(decimal, String), async (stage, chain, name) => {
    const request = onConsumer(stage, chain, name);
    return String((await stage.query(PROVIDER, ProviderQuery.queryValidatorConsumerCommissionRate, request)).rate);
  }),

  ConsumerPendingPacketQueueSize: field(uint64, async (stage, chain) =>
    BigInt((await stage.query(chain, ConsumerQuery.queryThrottleState)).packetDataQueue.length),
  ),

  /** The format has it, always as null: nothing reads it from a chain. */
  Params: optional(
    converted(anything, (): Check => {
      throw new Error("Params cannot be compared");
    }),
  ),
});

export type Expectation = (stage: Stage) => Promise<Difference[]>;

export const expectation: Reader<Expectation> = converted(tableOf(chainName, chainState), (chains) => async (stage) => {
  const found: Difference[] = [];
  for (const [chain, checks] of Object.entries(chains)) {
    for (const [name, check] of Object.entries(checks)) {
      if (check) found.push(...(await check(stage, chain, `${chain}.${name}`)));
    }
  }
  return found;
});
