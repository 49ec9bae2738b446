import { Misbehaviour } from "#proto/ibc/tendermint";
import { formatProtoText } from "../../../encoding/protobuf/text.ts";
import { Panic } from "../../../errors/chain-error.ts";
import { checkFields } from "../../ccv/field-checks.ts";
import { asConsumerId, type ConsumerId, parseConsumerId } from "../../ccv/identifiers.ts";
import { skipOnFailure } from "../../framework/skip.ts";
import { validateMisbehaviour } from "../../ibc/client/validation.ts";
import { clientErrors } from "../../ibc/errors.ts";
import { compareHeights, formatHeight } from "../../ibc/height.ts";
import type { ProviderContext } from "../context.ts";
import { punishEquivocation, requireRecent } from "../equivocation.ts";
import { errors } from "../errors.ts";
import { penaltyFor } from "../infractions.ts";
import { validatorBehind } from "../key-assignment.ts";
import { signersOfBoth } from "../light-client-attack.ts";
import { chainIdOf } from "../registry.ts";
import { state } from "../state.ts";
import type { MessageHandler } from "./handler.ts";

export const submitConsumerMisbehaviour: MessageHandler<"submitConsumerMisbehaviour"> = {
  check({ consumerId, misbehaviour }) {
    checkFields(errors.invalidSubmitMisbehaviour, {
      ConsumerId: () => parseConsumerId(consumerId),
      Misbehaviour: () => validateMisbehaviour(present(misbehaviour)),
    });
  },

  run(ctx, message) {
    const id = asConsumerId(message.consumerId);
    const misbehaviour = present(message.misbehaviour);
    verifyAttack(ctx, id, misbehaviour);

    const [first, second] = validateMisbehaviour(misbehaviour);
    const signers = signersOfBoth(first, second);
    const penalty = penaltyFor(ctx, id, "doubleSign");
    // One signer that is gone or already tombstoned does not let the others off.
    const punished = signers.filter((signer) =>
      skipOnFailure(ctx, `punishing ${signer.toUpperCase()}`, () =>
        punishEquivocation(ctx, validatorBehind(ctx, id, signer), penalty),
      ),
    );
    if (punished.length === 0) {
      throw new Error(`failed to slash, jail, or tombstone all validators: [${signers.join(" ").toUpperCase()}]`);
    }
    ctx.emit("submit_consumer_misbehaviour", {
      module: "provider",
      consumer_id: id,
      consumer_chain_id: first.header.chainId,
      consumer_misbehaviour: formatProtoText(Misbehaviour, misbehaviour),
      misbehaviour_client_id: misbehaviour.clientId,
      misbehaviour_height_1: formatHeight(first.height),
      misbehaviour_height_2: formatHeight(second.height),
      submitter_address: message.submitter,
    });
  },
};

function present(misbehaviour: Misbehaviour | undefined): Misbehaviour {
  if (!misbehaviour) throw new Panic("misbehaviour cannot be nil");
  return misbehaviour;
}

/** Throws unless these are two blocks for one height, each of which the consumer's own client would have believed. */
function verifyAttack(ctx: ProviderContext, id: ConsumerId, misbehaviour: Misbehaviour): void {
  const [first, second] = validateMisbehaviour(misbehaviour);
  const chainId = chainIdOf(ctx, id);
  if (first.header.chainId !== chainId) {
    throw new Error(
      `incorrect misbehaviour for a different chain id (${first.header.chainId}) ` +
        `than that of the consumer chain ${chainId} (consumerId: ${id})`,
    );
  }
  const clientId = state.clientId.get(ctx, id);
  if (clientId === undefined) {
    throw new Error(
      `incorrect misbehaviour with conflicting headers from a non-existent consumer chain (consumerId: ${id})`,
    );
  }
  if (misbehaviour.clientId !== clientId) {
    throw new Error(
      `incorrect misbehaviour: expected client ID for consumer chain with id ${id} is ${clientId} got ${misbehaviour.clientId}`,
    );
  }
  if (compareHeights(first.height, second.height) !== 0) {
    throw clientErrors.invalidMisbehaviour("headers are not at same height");
  }
  requireRecent(ctx, id, first.height.revisionHeight);
  if (!ctx.ibc.isMisbehaviour(clientId, misbehaviour)) {
    throw clientErrors.invalidMisbehaviour(`invalid misbehaviour for client-id: ${clientId}`);
  }
  ctx.ibc.verifyMisbehaviour(clientId, misbehaviour);
}
