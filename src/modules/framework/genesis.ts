import type { ValidatorUpdate } from "#proto/tendermint/abci";
import type { AddressCodecs } from "../../crypto/address.ts";
import { fromProtoJson } from "../../encoding/json/from-proto.ts";
import { toProtoJson } from "../../encoding/json/to-proto.ts";
import type { Json } from "../../encoding/json/value.ts";
import type { MessageType } from "../../encoding/protobuf/descriptor.ts";

/** A module's section of a genesis file. */
export interface Genesis<C, State = Json> {
  readonly defaults: () => State;
  readonly validate: (state: State, addresses: AddressCodecs) => void;
  /** One module of an app returns the first validator set. */
  readonly import: ((ctx: C, state: State) => readonly ValidatorUpdate[]) | ((ctx: C, state: State) => void);
  readonly export: (ctx: C) => State;
}

/** A section that is the JSON form of a protobuf message. */
export function protoGenesis<C, State extends object>(
  type: MessageType<State>,
  genesis: Genesis<C, NoInfer<State>>,
): Genesis<C> {
  return {
    defaults: () => toProtoJson(type, genesis.defaults()),
    validate: (json, addresses) => genesis.validate(fromProtoJson(type, json), addresses),
    import: (ctx: C, json: Json) => genesis.import(ctx, fromProtoJson(type, json)),
    export: (ctx) => toProtoJson(type, genesis.export(ctx)),
  };
}
