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
import type { WrittenFields } from "../input/documents/message-reader.ts";
import type { ProviderView } from "../provider/view.ts";
import { checkCreation, checkRemoval, checkUpdate } from "./consumer-changes.ts";
import type { Check } from "./finding.ts";
import { checkAssignment, checkCommission, checkOptIn, checkOptOut } from "./validator-choices.ts";

/** What to look into for one message, and for those that it carries. `written` is how its file had it. */
export function checksOf(view: ProviderView, packed: Any, written?: WrittenFields): Check[] {
  function given<T>(type: MessageType<T>, check: (message: T) => Check[]): Check[] {
    const message = unpack(type, packed);
    return message ? check(message) : [];
  }
  const carried = (messages: readonly Any[]) => messages.flatMap((message) => checksOf(view, message));
  return [
    ...given(MsgCreateConsumer, (message) => checkCreation(view, message, written)),
    ...given(MsgUpdateConsumer, (message) => checkUpdate(view, message, written)),
    ...given(MsgRemoveConsumer, (message) => [checkRemoval(view, message)]),
    ...given(MsgOptIn, (message) => [checkOptIn(view, message)]),
    ...given(MsgOptOut, (message) => [checkOptOut(view, message)]),
    ...given(MsgAssignConsumerKey, (message) => [checkAssignment(view, message)]),
    ...given(MsgSetConsumerCommissionRate, (message) => [checkCommission(view, message)]),
    ...given(MsgSubmitProposal, ({ messages }) => carried(messages)),
    ...given(MsgExec, ({ msgs }) => carried(msgs)),
  ];
}
