// What the real chains did and hold, put into the model's words. Nothing here predicts.
import { ConsumerPhase } from "#proto/ccv/provider";
import type { Event } from "#proto/tendermint/abci";
import type { Validator } from "#proto/tendermint/types";
import { operatorOf } from "../../src/crypto/address.ts";
import { FIXED_GENESIS_TIME } from "../../src/devnet/genesis/provider.ts";
import { memberCalled } from "../../src/devnet/keys/members.ts";
import { fromBase64, fromHex, fromUtf8, toHex } from "../../src/encoding/bytes.ts";
import { SECOND } from "../../src/encoding/time.ts";
import type { ExecutedBlock } from "../../src/engine/archive.ts";
import { decodeConsumerPacket } from "../../src/modules/ccv/packets.ts";
import { consumerAddressOf } from "../../src/modules/provider/consumer-key.ts";
import { state } from "../../src/modules/provider/state.ts";
import { state as staking } from "../../src/modules/staking/state.ts";
import type { Stage } from "../../src/trace/stage.ts";
import { type Change, CONSUMERS, type Input, KEYS, type Powers, VALIDATORS } from "./terms.ts";

export interface Timed {
  readonly id: number;
  readonly time: number;
}

/** All that has passed between the provider and one consumer, in order. */
export class Traffic {
  readonly sent: (Change & Timed)[] = [];
  readonly received: (Change & Timed)[] = [];
  /** On the consumer, and as the provider heard of it. */
  readonly matured: Timed[] = [];
  readonly answered: number[] = [];
  /** Of the consumer's blocks. */
  readonly times: number[] = [];
  /** Each set that the consumer's consensus was given, until it has been checked. */
  readonly newSets: Powers[] = [];
}

export interface ProviderBlock {
  readonly height: number;
  readonly time: number;
  readonly hasTransaction: boolean;
  /** What the relayer brought. */
  readonly deliveries: readonly Input[];
  /** What its consensus was given. */
  readonly powers: Powers;
}

const keyNames = new Map(KEYS.map((name) => [memberCalled(name).consensusKey.address, name]));
const keyAt = (address: string): string => keyNames.get(address) ?? address;
const keyName = (key): string => keyAt(consumerAddressOf(key));
const operators = Object.fromEntries(VALIDATORS.map((name) => [name, operatorOf(memberCalled(name).address)]));

export const secondsOf = (time: bigint): number => Number(time - FIXED_GENESIS_TIME) / Number(SECOND);

export const powersOf = (set: readonly Validator[]): Powers =>
  Object.fromEntries(set.map(({ address, votingPower }) => [keyAt(toHex(address)), Number(votingPower)]));

function attributesOf({ results }: ExecutedBlock, type: string): Record<string, string>[] {
  const events: Event[] = [...results.txResults.flatMap(({ events }) => events), ...results.events];
  const wanted = events.filter((event) => event.type === type);
  return wanted.map(({ attributes }) => Object.fromEntries(attributes.map(({ key, value }) => [key, value])));
}

function changeOf(hex: string): Change {
  const { valset_update_id, validator_updates } = JSON.parse(fromUtf8(fromHex(hex)));
  const entryOf = ({ pub_key, power }) => [keyName({ ed25519: fromBase64(pub_key.ed25519) }), Number(power)];
  return { id: Number(valset_update_id), updates: Object.fromEntries(validator_updates.map(entryOf)) };
}

function reportOf(consumer: string, hex: string): Input {
  const { slashPacketData: slash, vscMaturedPacketData: maturity } = decodeConsumerPacket(fromHex(hex));
  if (slash) return { kind: "downtime", consumer, key: keyAt(toHex(slash.validator.address)) };
  return { kind: "matured", consumer, id: Number(maturity.valsetUpdateId) };
}

export class Witness {
  readonly traffic = Object.fromEntries(CONSUMERS.map((name) => [name, new Traffic()]));
  readonly #stage: Stage;
  /** By chain: the last block that has been read. */
  readonly #heights = new Map<string, bigint>();
  /** By the provider's channel. A consumer's is the one that opens while it is being connected. */
  readonly #consumers = new Map<string, string>();

  constructor(stage: Stage) {
    this.#stage = stage;
  }

  /** Reads the blocks made since the last call, and gives the provider's. */
  catchUp(connecting = ""): ProviderBlock[] {
    for (const name of this.#stage.consumers.keys()) {
      for (const block of this.#newBlocks(name)) this.#readConsumerBlock(name, block);
    }
    return this.#newBlocks("provi").map((block) => this.#readProviderBlock(block, connecting));
  }

  /** The set that a chain has last given to its consensus. */
  latestSet(name: string): Powers {
    const { chain } = this.#stage.chain(name).engine;
    return powersOf(chain.validatorsAt(chain.height + 2n));
  }

  #newBlocks(name: string): ExecutedBlock[] {
    const [{ chain }, blocks] = [this.#stage.chain(name).engine, [] as ExecutedBlock[]];
    for (let height = (this.#heights.get(name) ?? 0n) + 1n; height <= chain.height; height++) {
      blocks.push(chain.archive.executed(height));
    }
    this.#heights.set(name, chain.height);
    return blocks;
  }

  #readConsumerBlock(name: string, executed: ExecutedBlock): void {
    const [traffic, { header }] = [this.traffic[name], executed.block];
    const time = secondsOf(header.time);
    traffic.times.push(time);
    for (const packet of attributesOf(executed, "recv_packet")) {
      if (packet.packet_dst_port === "consumer") traffic.received.push({ ...changeOf(packet.packet_data_hex), time });
    }
    for (const event of attributesOf(executed, "vsc_matured")) {
      traffic.matured.push({ id: Number(event.valset_update_id), time });
    }
    if (header.height === 1n || executed.results.validatorUpdates.length > 0) {
      traffic.newSets.push(powersOf(this.#stage.chain(name).engine.chain.validatorsAt(header.height + 2n)));
    }
  }

  #readProviderBlock(executed: ExecutedBlock, connecting: string): ProviderBlock {
    const { header, txs } = executed.block;
    const [time, deliveries] = [secondsOf(header.time), [] as Input[]];
    for (const { port_id, channel_id } of attributesOf(executed, "channel_open_confirm")) {
      if (port_id !== "provider") continue;
      this.#consumers.set(channel_id, connecting);
      deliveries.push({ kind: "open", consumer: connecting });
    }
    for (const packet of attributesOf(executed, "recv_packet")) {
      const consumer = this.#consumers.get(packet.packet_dst_channel);
      if (!consumer) continue;
      const report = reportOf(consumer, packet.packet_data_hex);
      deliveries.push(report);
      if (report.kind === "matured") this.traffic[consumer].answered.push(report.id);
    }
    for (const packet of attributesOf(executed, "send_packet")) {
      const consumer = this.#consumers.get(packet.packet_src_channel);
      if (consumer) this.traffic[consumer].sent.push({ ...changeOf(packet.packet_data_hex), time });
    }
    const powers = powersOf(this.#stage.chain("provi").engine.chain.validatorsAt(header.height + 2n));
    return { height: Number(header.height), time, hasTransaction: txs.length > 0, deliveries, powers };
  }

  /** What the provider's store holds now. */
  providerState() {
    const ctx = this.#stage.chain("provi").engine.chain.app.current.view();
    const validators = VALIDATORS.map((name) => {
      const { tokens, jailed } = staking.validators.require(ctx, operators[name]);
      const unbonding = staking.undelegations.values(ctx).filter(({ validatorAddress }) => {
        return validatorAddress === ctx.addresses.operator.format(operators[name]);
      });
      const leaving = unbonding.flatMap(({ entries }) => entries.map(({ balance }) => Number(balance)));
      return [name, { tokens: Number(tokens), jailed, leaving }];
    });
    const created = [...this.#stage.consumerIds].map(([name, id]) => [name, consumerState(ctx, id)]);
    return {
      meter: Number(state.slashMeter.require(ctx)),
      validators: Object.fromEntries(validators),
      consumers: Object.fromEntries(created),
    };
  }
}

function consumerState(ctx, id: string) {
  const byAddress = (collection, read) =>
    Object.fromEntries(
      Array.from(collection.entries(ctx, { prefix: [id] }), ([[, address], value]) => [keyAt(address), read(value)]),
    );
  const phase = Object.keys(ConsumerPhase).find((name) => ConsumerPhase[name] === state.phase.get(ctx, id));
  return {
    phase: phase?.toLowerCase(),
    topN: state.powerShaping.require(ctx, id).topN,
    optedIn: state.optedIn
      .keys(ctx, { prefix: [id] })
      .map(([, address]) => keyAt(address))
      .sort(),
    assigned: byAddress(state.consumerKey, keyName),
    holders: byAddress(state.validatorByConsumerAddress, keyAt),
    members: byAddress(state.consumerSet, ({ power }) => Number(power)),
  };
}

export type ProviderState = ReturnType<Witness["providerState"]>;
