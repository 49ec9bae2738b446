import type { MerklePrefix } from "#proto/ibc/commitment";
import { type ConnectionEnd, State, StateEnum } from "#proto/ibc/connection";
import { toUtf8 } from "../../../encoding/bytes.ts";
import { enumName } from "../../../encoding/protobuf/descriptor.ts";
import type { Context } from "../../framework/context.ts";
import { connectionErrors as errors } from "../errors.ts";
import { STORE, state } from "../state.ts";

/** Where another chain finds this one's IBC state. */
export const OWN_PREFIX: MerklePrefix = { keyPrefix: toUtf8(STORE) };

export function requireStage(connection: ConnectionEnd, stage: keyof typeof State): void {
  if (connection.state === State[stage]) return;
  throw errors.invalidState(`connection state is not ${stage} (got ${enumName(StateEnum, connection.state)})`);
}

export function requireConnection(ctx: Context, id: string, stage?: keyof typeof State): ConnectionEnd {
  const connection = state.connections.get(ctx, id);
  if (!connection) throw errors.notFound(id);
  if (stage) requireStage(connection, stage);
  return connection;
}
