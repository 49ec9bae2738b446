import {
  MsgAssignConsumerKey,
  MsgCreateConsumer,
  MsgOptIn,
  MsgOptOut,
  MsgRemoveConsumer,
  MsgSetConsumerCommissionRate,
  MsgUpdateConsumer,
} from "#proto/ccv/provider-tx";
import { MsgExec } from "#proto/cosmos/authz";
import { MsgSubmitProposal } from "#proto/cosmos/gov";
import { type Any, unpack } from "../../encoding/protobuf/any.ts";
import type { MessageType } from "../../encoding/protobuf/descriptor.ts";
import { contentOf, findType } from "../../encoding/protobuf/registry.ts";
import { ProviderView } from "../view.ts";
import { checkCreation, checkRemoval, checkUpdate } from "./consumer-changes.ts";
import type { Check } from "./finding.ts";
import { checkAssignment, checkCommission, checkOptIn, checkOptOut } from "./validator-choices.ts";
import type { WrittenFields } from "./written.ts";

const DEPENDS_ON_EARLIER = "a message is about a consumer that an earlier one may create or change";

/** Looks at one message, and at those that it carries. */
function checksOfOne(view: ProviderView, packed: Any, written: WrittenFields | undefined): Check[] {
  function given<T>(type: MessageType<T>, check: (message: T) => Check[]): Check[] {
    const message = unpack(type, packed);
    return message ? check(message) : [];
  }
  return [
    ...given(MsgCreateConsumer, (message) => checkCreation(view, message, written)),
    ...given(MsgUpdateConsumer, (message) => checkUpdate(view, message, written)),
    ...given(MsgRemoveConsumer, (message) => [checkRemoval(view, message)]),
    ...given(MsgOptIn, (message) => [checkOptIn(view, message)]),
    ...given(MsgOptOut, (message) => [checkOptOut(view, message)]),
    ...given(MsgAssignConsumerKey, (message) => [checkAssignment(view, message)]),
    ...given(MsgSetConsumerCommissionRate, (message) => [checkCommission(view, message)]),
    ...given(MsgSubmitProposal, ({ messages }) => checksOf(view, messages)),
    ...given(MsgExec, ({ msgs }) => checksOf(view, msgs)),
  ];
}

const consumerIdIn = (message: Any): unknown =>
  findType(message.typeUrl) && Reflect.get(contentOf(message), "consumerId");

/**
 * What to look into for messages that run in this order. `written` is how their file had them. The chain as it is
 * now says nothing true of a consumer that an earlier message creates or changes, so it is not asked about one.
 */
export function checksOf(view: ProviderView, messages: readonly Any[], written?: WrittenFields): Check[] {
  const blind = new ProviderView(() => Promise.reject(new Error(DEPENDS_ON_EARLIER)), view.addresses);
  const changed = new Set<unknown>();
  let hasCreated = false;
  return messages.flatMap((message) => {
    const id = consumerIdIn(message);
    const dependsOnEarlier = id !== undefined && (hasCreated || changed.has(id));
    changed.add(id);
    hasCreated ||= message.typeUrl === MsgCreateConsumer.typeUrl;
    return checksOfOne(dependsOnEarlier ? blind : view, message, written);
  });
}
