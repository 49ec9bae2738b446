import { ConsumerPhase } from "#proto/ccv/provider";
import { asConsumerId, parseConsumerId } from "../../ccv/identifiers.ts";
import { errors } from "../errors.ts";
import { phaseOf } from "../phases.ts";
import { chainIdOf, ownerOf, requireOwner } from "../registry.ts";
import type { MessageHandler } from "./handler.ts";

export const removeConsumer: MessageHandler<"removeConsumer"> = {
  check: ({ consumerId }) => parseConsumerId(consumerId),

  run(ctx, { consumerId, owner }) {
    const id = asConsumerId(consumerId);
    const [actualOwner, chainId] = [ownerOf(ctx, id), chainIdOf(ctx, id)];
    requireOwner(actualOwner, owner);
    if (phaseOf(ctx, id) !== ConsumerPhase.LAUNCHED) {
      throw errors.invalidPhase(`chain with consumer id: ${id} has to be in its launched phase`);
    }
    ctx.protocol.stop(id);
    ctx.emit("remove_consumer", {
      module: "provider",
      consumer_id: id,
      consumer_chain_id: chainId,
      submitter_address: owner,
    });
  },
};
