import { fromProtoJson } from "../../encoding/json/from-proto.ts";
import type { JsonObject } from "../../encoding/json/value.ts";
import type { MessageType } from "../../encoding/protobuf/descriptor.ts";
import { withContext } from "../../errors/chain-error.ts";

/** A module's part of a genesis. A missing one is empty. */
export const sectionOf = <T extends object>(appState: JsonObject, name: string, type: MessageType<T>): T =>
  withContext(`app_state.${name}`, () => fromProtoJson(type, appState[name] ?? {}));
