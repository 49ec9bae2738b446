import type { MessageType } from "../../../../encoding/protobuf/descriptor.ts";
import type { ClassicContext } from "../context.ts";

/** Governance also tries `run` out when the proposal is submitted, and refuses one that would fail then. */
export interface ProposalKind<Content> {
  readonly type: MessageType<Content>;
  check(content: Content): void;
  run(ctx: ClassicContext, content: Content): void;
}
