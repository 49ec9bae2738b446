import { Dec } from "../../../encoding/dec.ts";
import { asConsumerId } from "../../ccv/identifiers.ts";
import { errors as stakingErrors } from "../../staking/errors.ts";
import { errors } from "../errors.ts";
import { isActive, phaseOf } from "../phases.ts";
import { state } from "../state.ts";
import type { MessageHandler } from "./handler.ts";
import { checkValidatorMessage, emitValidatorEvent, senderOf } from "./validator-message.ts";

export const setConsumerCommissionRate: MessageHandler<"setConsumerCommissionRate"> = {
  check(message, addresses) {
    checkValidatorMessage(errors.invalidSetCommissionRate, message, addresses);
    if (message.rate.isNegative() || message.rate.gt(Dec.ONE)) {
      throw errors.invalidSetCommissionRate("consumer commission rate should be in the range [0, 1]");
    }
  },

  run(ctx, message) {
    const id = asConsumerId(message.consumerId);
    const validator = senderOf(ctx, message);
    if (!isActive(phaseOf(ctx, id))) throw errors.invalidPhase(`unknown consumer chain, with id: ${id}`);
    const floor = ctx.validators.minCommissionRate();
    if (message.rate.lt(floor)) throw stakingErrors.commissionBelowMin(`commission rate cannot be less than ${floor}`);
    state.commissionRate.set(ctx, [id, validator.address], message.rate);
    emitValidatorEvent(ctx, "set_consumer_commission_rate", message, { consumer_commission_rate: `${message.rate}` });
  },
};
