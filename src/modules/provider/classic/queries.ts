import { Query, type ThrottledSlashPacket } from "#proto/icsd/classic";
import { addressFromBytes, addressToBytes } from "../../../crypto/address.ts";
import { NO_BYTES } from "../../../encoding/bytes.ts";
import type { Time } from "../../../encoding/time.ts";
import { ascending } from "../../../structures/order.ts";
import { asConsumerId, type ConsumerId } from "../../ccv/identifiers.ts";
import { routes } from "../../framework/routes.ts";
import { validatorBehind } from "../key-assignment.ts";
import { chainIdOf } from "../registry.ts";
import { state as provider } from "../state.ts";
import { meterState } from "../throttle.ts";
import type { ClassicContext } from "./context.ts";
import { allHolds } from "./holds.ts";
import { consumerCalled } from "./names.ts";
import { state } from "./state.ts";
import { queueSize } from "./throttle.ts";

function describeRequest(
  ctx: ClassicContext,
  [recvTime, ibcSeqNum, id]: readonly [Time, bigint, ConsumerId],
): ThrottledSlashPacket {
  const data = state.chainQueue.require(ctx, [id, ibcSeqNum]).data.slashPacketData;
  const validator = validatorBehind(ctx, id, addressFromBytes(data?.validator.address ?? NO_BYTES));
  const [consumerChainId, providerValConsAddr] = [chainIdOf(ctx, id), addressToBytes(validator)];
  return { globalEntry: { recvTime, consumerChainId, ibcSeqNum, providerValConsAddr }, data };
}

export const queries = routes<ClassicContext, typeof Query>(Query, {
  consumerId: (ctx, { chainId }) => ({ consumerId: consumerCalled(ctx, chainId) }),

  startProposals: (ctx) => ({
    proposals: { pending: state.additions.values(ctx).sort((a, b) => ascending(a.spawnTime, b.spawnTime)) },
  }),

  stopProposals: (ctx) => ({ proposals: { pending: state.removals.values(ctx) } }),

  throttleState: (ctx) => ({
    ...meterState(ctx),
    packets: state.globalQueue.keys(ctx).map((entry) => describeRequest(ctx, entry)),
  }),

  throttledPackets(ctx, { chainId: name }) {
    const id = provider.phase.has(ctx, asConsumerId(name)) ? asConsumerId(name) : consumerCalled(ctx, name);
    const packetDataInstances = state.chainQueue
      .values(ctx, { prefix: [id] })
      .map(({ data }) => ({ slashPacket: data.slashPacketData, vscMaturedPacket: data.vscMaturedPacketData }));
    return { chainId: chainIdOf(ctx, id), size: queueSize(ctx, id), packetDataInstances };
  },

  holds: (ctx) => ({ holds: allHolds(ctx) }),

  slashLog: (ctx) => ({ validators: provider.accused.keys(ctx).map(ctx.addresses.consensus.format) }),
});
