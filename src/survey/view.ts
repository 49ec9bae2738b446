import { ConsumerInitializationParameters, ConsumerPhase, PowerShapingParameters } from "#proto/ccv/provider";
import { Query } from "#proto/ccv/provider-query";
import { PageRequest } from "#proto/cosmos/pagination";
import type { BondStatus } from "#proto/cosmos/staking";
import { Query as StakingQuery } from "#proto/cosmos/staking-query";
import { Query as ClassicQuery } from "#proto/icsd/classic";
import type { PublicKey } from "#proto/tendermint/crypto";
import { QueryError, query, queryAll } from "../client/query.ts";
import type { AddressCodecs, ConsensusAddress } from "../crypto/address.ts";
import type { Method } from "../encoding/protobuf/descriptor.ts";
import type { Time } from "../encoding/time.ts";
import { ExplainedError } from "../errors/explained-error.ts";
import { phaseName } from "../modules/provider/phases.ts";
import { rosterOf } from "../modules/provider/roster.ts";
import type { Candidate, Roster } from "../modules/provider/validators.ts";
import { powerOfTokens } from "../modules/staking/shares.ts";
import { isBonded, type Validator, validatorFromRecord } from "../modules/staking/validator.ts";
import type { Node } from "../node/node.ts";
import { once } from "../structures/memoize.ts";
import { ascending, descending } from "../structures/order.ts";

export interface Consumer {
  readonly id: string;
  readonly chainId: string;
  readonly name: string;
  readonly owner: string;
  readonly phase: ConsumerPhase;
  /** The provider's light client of it. Empty before the launch. */
  readonly clientId: string;
  readonly initialization: ConsumerInitializationParameters;
  readonly powerShaping: PowerShapingParameters;
}

/** A provider's validator, with what it takes to speak of it. */
export interface Entrant extends Candidate {
  readonly moniker: string;
  readonly operator: string;
  readonly jailed: boolean;
  readonly status: BondStatus;
  /** A jailed validator is not, whatever its status. */
  readonly bonded: boolean;
}

export function entrantOf(validator: Validator): Entrant {
  const { consensusAddress: address, consensusKey: publicKey, tokens, jailed, operatorAddress: operator } = validator;
  const { status, description } = validator;
  const bonded = isBonded(validator) && !jailed;
  const power = bonded ? powerOfTokens(tokens) : 0n;
  return { address, publicKey, tokens, power, jailed, status, bonded, operator, moniker: description.moniker };
}

export const CLASSIC_SHAPING = PowerShapingParameters.create({ allowInactiveVals: true });

export const phaseNamed = (name: string): ConsumerPhase =>
  Object.values(ConsumerPhase).find((phase) => phaseName(phase) === name) ?? ConsumerPhase.UNSPECIFIED;

/** Pages large enough that a list costs one round trip. */
export const pagination = PageRequest.create({ limit: 1000n });

/** A provider chain as its public queries show it. Nothing is asked until it is needed. */
export class ProviderView {
  readonly addresses: AddressCodecs;
  readonly node: () => Promise<Node>;

  constructor(connect: () => Promise<Node>, addresses: AddressCodecs) {
    this.node = once(connect);
    this.addresses = addresses;
  }

  async ask<Request, Response>(method: Method<Request, Response>, request: NoInfer<Partial<Request>>) {
    return query(await this.node(), method, request);
  }

  /** `undefined` where the chain says that there is no such thing. Any other failure is thrown. */
  find<Request, Response>(method: Method<Request, Response>, request: NoInfer<Partial<Request>>) {
    return this.ask(method, request).catch((error) => {
      const isAbsent = error instanceof QueryError && ["NotFound", "InvalidArgument"].includes(error.status);
      // A node that has no state to query yet refuses with the same code, and with a hint of its own.
      if (isAbsent && error.hints.length === 0) return undefined;
      throw error;
    });
  }

  readonly params = once(async () => (await this.ask(Query.queryParams, {})).params);
  readonly stakingParams = once(async () => (await this.ask(StakingQuery.params, {})).params);
  readonly status = once(async () => (await this.node()).status());
  readonly latest = async () => (await this.status()).latest;

  /** A classic provider seats every bonded validator, as if all had opted in and nothing shaped their power. */
  readonly isClassic = once(() =>
    this.ask(ClassicQuery.slashLog, {}).then(
      () => true,
      () => false,
    ),
  );

  /** The time by which the chain would judge a transaction that was sent now. */
  async now(): Promise<Time> {
    return (await this.node()).nextBlockTime?.() ?? (await this.latest()).time;
  }

  /** The next block after which consumers are told of changes, counted from the latest unless a height is given. */
  async nextEpoch(from?: bigint): Promise<{ height: bigint; blocks: bigint }> {
    const [height, { blocksPerEpoch }, isClassic] = await Promise.all([
      from ?? this.latest().then((block) => block.height),
      this.params(),
      this.isClassic(),
    ]);
    const blocks = isClassic ? 1n : blocksPerEpoch - (height % blocksPerEpoch);
    return { height: height + blocks, blocks };
  }

  async consumers(phase: ConsumerPhase = ConsumerPhase.UNSPECIFIED) {
    const { chains } = await queryAll(await this.node(), Query.queryConsumerChains, { phase, pagination });
    return chains.map((chain) => ({ ...chain, phase: phaseNamed(chain.phase) }));
  }

  async findConsumer(id: string): Promise<Consumer | undefined> {
    const asking = this.find(Query.queryConsumerChain, { consumerId: id });
    const [reply, isClassic] = await Promise.all([asking, this.isClassic()]);
    if (!reply) return undefined;
    return {
      id,
      chainId: reply.chainId,
      name: reply.metadata.name,
      owner: reply.ownerAddress,
      phase: phaseNamed(reply.phase),
      clientId: reply.clientId,
      initialization: reply.initParams ?? ConsumerInitializationParameters.create(),
      powerShaping: isClassic ? CLASSIC_SHAPING : PowerShapingParameters.create(reply.powerShapingParams),
    };
  }

  async consumer(id: string): Promise<Consumer> {
    const consumer = await this.findConsumer(id);
    if (consumer) return consumer;
    throw new ExplainedError(`there is no consumer ${id}`, [
      "List them with: icsd query provider list-consumer-chains",
    ]);
  }

  async findValidator(operator: string): Promise<Entrant | undefined> {
    const reply = await this.find(StakingQuery.validator, { validatorAddr: operator });
    return reply && entrantOf(validatorFromRecord(reply.validator));
  }

  /** Strongest first, with ties in the order of staking's own index. */
  async #validators(status: string): Promise<Entrant[]> {
    const { validators } = await queryAll(await this.node(), StakingQuery.validators, { status, pagination });
    const byOperator = validators.map(validatorFromRecord).sort((a, b) => ascending(a.operator, b.operator));
    return byOperator.map(entrantOf).sort((a, b) => descending(a.power, b.power));
  }

  readonly validators = once(() => this.#validators(""));

  readonly bonded = once(async () => (await this.#validators("BOND_STATUS_BONDED")).filter(({ bonded }) => bonded));

  readonly roster = once(async (): Promise<Roster> => {
    const [candidates, params] = await Promise.all([this.bonded(), this.params()]);
    return rosterOf(candidates, params.maxProviderConsensusValidators);
  });

  addressSet(list: readonly string[]): Set<ConsensusAddress> {
    return new Set(list.map((entry) => this.addresses.consensus.parseWithPlainError(entry)));
  }

  /** For a consumer that runs, or may yet. */
  async optedIn(consumerId: string): Promise<Set<ConsensusAddress>> {
    if (await this.isClassic()) return new Set((await this.validators()).map(({ address }) => address));
    const reply = await this.ask(Query.queryConsumerChainOptedInValidators, { consumerId });
    return this.addressSet(reply.validatorsProviderAddresses);
  }

  async assignedKeys(consumerId: string): Promise<Map<ConsensusAddress, PublicKey | undefined>> {
    const { pairValConAddr } = await this.ask(Query.queryAllPairsValConsAddrByConsumer, { consumerId });
    const { parseWithPlainError } = this.addresses.consensus;
    return new Map(pairValConAddr.map((pair) => [parseWithPlainError(pair.providerAddress), pair.consumerKey]));
  }
}
