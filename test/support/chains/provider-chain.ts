// A provider chain with short epochs, and the messages that take a consumer through its life.
import { ConsumerInitializationParameters, PowerShapingParameters } from "#proto/ccv/provider";
import { Query } from "#proto/ccv/provider-query";
import * as tx from "#proto/ccv/provider-tx";
import { MsgDelegate } from "#proto/cosmos/staking";
import { ed25519 } from "../../../src/crypto/keys.ts";
import { toBase64 } from "../../../src/encoding/bytes.ts";
import { DAY, HOUR, MINUTE, ZERO_TIME } from "../../../src/encoding/time.ts";
import { currentConsumerSet } from "../../../src/modules/provider/consumer-set.ts";
import { pendingChanges } from "../../../src/modules/provider/epochs.ts";
import { phaseName, phaseOf } from "../../../src/modules/provider/phases.ts";
import { alice, bob, carol, dave, msg, olive, person, stake } from "./chain.ts";
import { withoutInflation } from "./governance.ts";
import { IbcChain } from "./ibc.ts";

export const UNBONDING = 21n * DAY;
export const VALIDATORS = [alice, bob, carol, dave];
/** Holders of consensus keys that no validator has on the provider. */
export const SPARE_KEYS = ["spare1", "spare2", "spare3"].map((name) => person(name));

const nameOf = (address) => [...VALIDATORS, ...SPARE_KEYS].find((who) => who.consensus === address)?.name;
const holderOf = (key) => nameOf(ed25519.address(key.ed25519));

export const keyJson = (who) => `{"@type":"/cosmos.crypto.ed25519.PubKey","key":"${toBase64(who.consensusKey)}"}`;
export const shaping = (fields) => PowerShapingParameters.create(fields);

export const initialization = (fields = {}) =>
  ConsumerInitializationParameters.create({
    ...{ initialHeight: { revisionNumber: 1n, revisionHeight: 1n }, spawnTime: ZERO_TIME, unbondingPeriod: 20n * DAY },
    ...{ ccvTimeoutPeriod: 28n * DAY, transferTimeoutPeriod: HOUR, consumerRedistributionFraction: "0.75" },
    ...{ blocksPerDistributionTransmission: 1000n, historicalEntries: 10_000n, ...fields },
  });

export const create = (fields = {}) =>
  msg(tx.MsgCreateConsumer, {
    ...{
      submitter: olive.address,
      chainId: "pion-1",
      metadata: { name: "Pion", description: "A test", metadata: "{}" },
    },
    ...fields,
  });
export const update = (fields) => msg(tx.MsgUpdateConsumer, { owner: olive.address, consumerId: "0", ...fields });
export const remove = (fields) => msg(tx.MsgRemoveConsumer, { owner: olive.address, consumerId: "0", ...fields });

const from = (who, type, fields) =>
  msg(type, { providerAddr: who.valoper, signer: who.address, consumerId: "0", ...fields });
export const optIn = (who, fields) => from(who, tx.MsgOptIn, fields);
export const optOut = (who, fields) => from(who, tx.MsgOptOut, fields);
export const setRate = (who, rate) => from(who, tx.MsgSetConsumerCommissionRate, { rate });
export const assign = (who, holder, fields) =>
  from(who, tx.MsgAssignConsumerKey, { consumerKey: keyJson(holder), ...fields });

/** Unless `params` says otherwise, each block ends an epoch. Its methods speak of consumer 0 unless given an id. */
export class ProviderChain extends IbcChain {
  constructor({ params = {}, ...options } = {}) {
    const genesis = (appState) => {
      withoutInflation(appState);
      Object.assign(appState.provider.params, { blocks_per_epoch: "1", ...params });
    };
    super({ genesis, ...options });
  }

  /** Registers olive's consumer, opts the validators in, and goes past its spawn time. */
  launch(validators = VALIDATORS, fields = {}, start = {}) {
    const consumerId = `${this.query(Query.queryConsumerChains).chains.length}`;
    const spawnTime = this.time + MINUTE;
    this.send(olive, create({ initializationParameters: initialization({ spawnTime, ...start }), ...fields }));
    this.block({ txs: validators.map((who) => this.sign(who, [optIn(who, { consumerId })])) });
    this.block({ after: MINUTE });
    return this;
  }

  delegate(who, amount) {
    const fields = { delegatorAddress: olive.address, validatorAddress: who.valoper, amount: stake(amount) };
    return this.send(olive, msg(MsgDelegate, fields));
  }

  phase(id = "0") {
    return phaseName(phaseOf(this.ctx, id)).replace("CONSUMER_PHASE_", "");
  }

  /** Each member's power, by the name of the key that it signs with. */
  powers(id = "0") {
    return Object.fromEntries(
      currentConsumerSet(this.ctx, id).map(({ publicKey, power }) => [holderOf(publicKey), power]),
    );
  }

  /** The same for each change that waits to be sent. */
  pending(id = "0") {
    return pendingChanges(this.ctx, id).map(({ validatorUpdates }) =>
      Object.fromEntries(validatorUpdates.map(({ pubKey, power }) => [holderOf(pubKey), power])),
    );
  }

  /** The name of the validator that answers for a key. */
  behind(holder, consumerId = "0") {
    const request = { consumerId, consumerAddress: holder.valcons };
    const { providerAddress } = this.query(Query.queryValidatorProviderAddr, request);
    return VALIDATORS.find((who) => who.valcons === providerAddress)?.name;
  }

  validator(who) {
    return this.ctx.validators.byOperator(who.operator);
  }
}
