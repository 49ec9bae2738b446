import { checkFields } from "../../ccv/field-checks.ts";
import { asConsumerId } from "../../ccv/identifiers.ts";
import { parseConsumerKey, readConsumerKey } from "../consumer-key.ts";
import { errors } from "../errors.ts";
import { assignKey } from "../key-assignment.ts";
import type { MessageHandler } from "./handler.ts";
import { checkValidatorMessage, emitValidatorEvent, senderOf } from "./validator-message.ts";

export const assignConsumerKey: MessageHandler<"assignConsumerKey"> = {
  check(message, addresses) {
    const invalid = errors.invalidAssignConsumerKey;
    checkValidatorMessage(invalid, message, addresses);
    if (message.consumerKey === "") throw invalid("ConsumerKey cannot be empty");
    checkFields(invalid, { ConsumerKey: () => readConsumerKey(message.consumerKey) });
  },

  run(ctx, message) {
    assignKey(ctx, asConsumerId(message.consumerId), senderOf(ctx, message), parseConsumerKey(message.consumerKey));
    emitValidatorEvent(ctx, "assign_consumer_key", message, { consumer_consensus_pub_key: message.consumerKey });
  },
};
