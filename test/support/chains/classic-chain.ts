// A classic provider whose channels are make-believe: a test hands it its consumers' packets, and sees what it sends.
import { ConsumerPacketDataType, ValidatorSetChangePacketData } from "#proto/ccv/shared";
import { MsgExecLegacyContent } from "#proto/cosmos/gov";
import { Infraction } from "#proto/cosmos/staking";
import { Packet, State } from "#proto/ibc/channel";
import { classicProviderChain } from "../../../src/app/classic-provider.ts";
import { fromHex, fromUtf8 } from "../../../src/encoding/bytes.ts";
import { fromProtoJson } from "../../../src/encoding/json/from-proto.ts";
import { parseJson } from "../../../src/encoding/json/parse.ts";
import { MINUTE } from "../../../src/encoding/time.ts";
import { encodeConsumerPacket } from "../../../src/modules/ccv/packets.ts";
import { linkChannel } from "../../../src/modules/provider/link.ts";
import { msg, olive } from "./chain.ts";
import { GOV } from "./governance.ts";
import { create, initialization, ProviderChain } from "./provider-chain.ts";

export const matured = (valsetUpdateId) => ({
  type: ConsumerPacketDataType.VSCM,
  vscMaturedPacketData: { valsetUpdateId },
});

export const accusation = (who, infraction = Infraction.DOWNTIME, valsetUpdateId = 0n) => ({
  type: ConsumerPacketDataType.SLASH,
  slashPacketData: { validator: { address: fromHex(who.consensus), power: 100n }, valsetUpdateId, infraction },
});

/** The message by which governance carries out a legacy proposal. */
export const legacy = (type, fields) =>
  msg(MsgExecLegacyContent, { authority: GOV, content: msg(type, { title: "Title", description: "Text", ...fields }) });

function scriptedBlueprint({ steps, sent }) {
  class Context extends classicProviderChain.Context {
    ibc = {
      ...this.ibc,
      channel: () => ({ state: State.CLOSED }),
      sendPacket({ channelId }, _timeout, data) {
        const change = fromProtoJson(ValidatorSetChangePacketData, parseJson(fromUtf8(data)));
        sent.push({ id: channelId.replace("channel-", ""), ...change });
      },
    };
  }
  const beginBlock = (ctx) => {
    for (const step of steps.splice(0)) step(ctx);
  };
  const beginOrder = [...classicProviderChain.beginOrder, { name: "script", beginBlock }];
  return { ...classicProviderChain, Context, beginOrder };
}

export class ClassicChain extends ProviderChain {
  #sequences = {};

  /** The provider's epoch parameter is long, to show that it has no effect. */
  constructor(options = {}) {
    const script = { steps: [], sent: [] };
    super({ blueprint: scriptedBlueprint(script), params: { blocks_per_epoch: "600" }, ...options });
    Object.assign(this, script);
  }

  /** Makes a block, and does this in it where a transaction would run. Gives its result. */
  during(step, options) {
    let result: unknown;
    this.steps.push((ctx) => {
      result = step(ctx);
    });
    this.block(options);
    return result;
  }

  /** Launches the next consumer, with no opt-in. */
  spawn(chainId = "pion-1", fields = {}) {
    const initializationParameters = initialization({ spawnTime: this.time + MINUTE });
    this.send(olive, create({ chainId, initializationParameters, ...fields }));
    this.block({ after: MINUTE });
    return this;
  }

  connect(id = "0") {
    this.during((ctx) => linkChannel(ctx, id, `channel-${id}`, ctx.block.height));
    return this;
  }

  /** The acknowledgement of the consumer's next packet. */
  receive(ctx, id, data) {
    this.#sequences[id] = (this.#sequences[id] ?? 0n) + 1n;
    const fields = { sequence: this.#sequences[id], destinationChannel: `channel-${id}` };
    return ctx.ports.provider.receive(Packet.create({ ...fields, data: encodeConsumerPacket(data) }));
  }

  /** One block with these packets of one consumer. */
  hear(id, ...packets) {
    return this.during((ctx) => packets.map((data) => this.receive(ctx, id, data)));
  }

  /** The id of the latest change that was sent. */
  get lastChange() {
    return this.sent.at(-1).valsetUpdateId;
  }
}

export const oneConsumer = (options?) => new ClassicChain(options).spawn().connect();
export const twoConsumers = (options?) => oneConsumer(options).spawn("quark-1").connect("1");
