import { checkFields } from "../../ccv/field-checks.ts";
import { asConsumerId } from "../../ccv/identifiers.ts";
import { parseConsumerKey, readConsumerKey } from "../consumer-key.ts";
import { errors } from "../errors.ts";
import { assignKey } from "../key-assignment.ts";
import { requireActive } from "../phases.ts";
import { state } from "../state.ts";
import type { MessageHandler } from "./handler.ts";
import { checkValidatorMessage, emitValidatorEvent, foundAgain, senderOf } from "./validator-message.ts";

export const optIn: MessageHandler<"optIn"> = {
  check(message, addresses) {
    checkValidatorMessage(errors.invalidOptIn, message, addresses);
    if (message.consumerKey === "") return;
    checkFields(errors.invalidOptIn, { ConsumerKey: () => readConsumerKey(message.consumerKey) });
  },

  run(ctx, message) {
    const id = asConsumerId(message.consumerId);
    const validator = senderOf(ctx, message);
    requireActive(ctx, id, "opt in to a");
    state.optedIn.add(ctx, [id, validator.address]);
    if (message.consumerKey !== "") {
      const key = parseConsumerKey(message.consumerKey);
      assignKey(ctx, id, foundAgain(ctx, validator), key);
    }
    emitValidatorEvent(ctx, "opt_in", message, { consumer_consensus_pub_key: message.consumerKey });
  },
};
