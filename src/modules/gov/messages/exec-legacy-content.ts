import type { MsgExecLegacyContent } from "#proto/cosmos/gov";
import { TextProposal } from "#proto/cosmos/gov-legacy";
import type { AddressCodecs } from "../../../crypto/address.ts";
import type { Any } from "../../../encoding/protobuf/any.ts";
import { invalidSigner } from "../../framework/authority.ts";
import type { GovContext } from "../context.ts";
import { governanceAccount } from "../context.ts";
import { errors } from "../errors.ts";

export const unknownContent = (content: Any | undefined): Error =>
  errors.invalidContent(`expected ${TextProposal.typeUrl}, got ${content?.typeUrl ?? "no content"}`);

/** Of the older kinds of proposal most chains have only text, and passing a text changes nothing. */
export const execLegacyContent = {
  check({ authority }: MsgExecLegacyContent, addresses: AddressCodecs): void {
    addresses.account.parseWithPlainError(authority);
  },

  run(ctx: GovContext, { authority, content }: MsgExecLegacyContent): void {
    const expected = ctx.addresses.account.format(governanceAccount(ctx));
    if (authority !== expected) throw invalidSigner(`expected ${expected} got ${authority}`);
    if (content?.typeUrl === TextProposal.typeUrl) return;
    const handler = content && ctx.contentHandlers?.get(content.typeUrl);
    if (!handler) throw unknownContent(content);
    handler.check(content.value);
    handler.run(content.value);
  },
};
