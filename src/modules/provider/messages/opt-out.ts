import { ConsumerPhase } from "#proto/ccv/provider";
import { asConsumerId, type ConsumerId } from "../../ccv/identifiers.ts";
import type { ProviderContext } from "../context.ts";
import { errors } from "../errors.ts";
import { phaseOf } from "../phases.ts";
import { state } from "../state.ts";
import type { Validator } from "../validators.ts";
import type { MessageHandler } from "./handler.ts";
import { checkValidatorMessage, emitValidatorEvent, foundAgain, senderOf } from "./validator-message.ts";

export const optOut: MessageHandler<"optOut"> = {
  check: (message, addresses) => checkValidatorMessage(errors.invalidOptOut, message, addresses),

  run(ctx, message) {
    const id = asConsumerId(message.consumerId);
    const validator = senderOf(ctx, message);
    const phase = phaseOf(ctx, id);
    if (phase === ConsumerPhase.UNSPECIFIED) {
      throw errors.unknownConsumerId(`opting out of an unknown consumer chain, consumerId(${id})`);
    }
    if (phase !== ConsumerPhase.LAUNCHED) {
      throw errors.invalidPhase(`opting out of a consumer chain not yet launched, consumerId(${id})`);
    }
    if (state.powerShaping.require(ctx, id).topN > 0) requireBelowTopN(ctx, id, foundAgain(ctx, validator));
    state.optedIn.delete(ctx, [id, validator.address]);
    emitValidatorEvent(ctx, "opt_out", message);
  },
};

function requireBelowTopN(ctx: ProviderContext, id: ConsumerId, { operator }: Validator): void {
  const power = ctx.validators.lastPower(operator);
  const threshold = state.topNThreshold.require(ctx, id);
  if (power < threshold) return;
  throw errors.cannotOptOutFromTopN(
    `validator with power (${power}) cannot opt out from Top N chain with consumer id (${id}) ` +
      `because all validators with at least ${threshold} power have to validate`,
  );
}
