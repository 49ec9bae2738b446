import { nodeFlags } from "../chain/flags.ts";
import { Flags } from "../framework/command.ts";
import { keyringFlags } from "../framework/common-flags.ts";
import { modulePagingFlags, pagingFlags } from "./paging.ts";

export const queryFlags = {
  ...nodeFlags,
  height: Flags.int64({ default: 0n, description: "Read the state at this height, and not the latest" }),
  "grpc-addr": Flags.string({ default: "", description: "Ask this gRPC server (host:port) in place of --node" }),
  "grpc-insecure": Flags.boolean({ description: "Reach --grpc-addr without TLS" }),
};

export const listFlags = { ...queryFlags, ...pagingFlags };

/** For an IBC query that reads the store itself, with a proof, unless it is told to ask the query service. */
export const proofFlags = {
  ...queryFlags,
  prove: Flags.boolean({ default: true, description: "Add a Merkle proof. Pass --prove=false for none." }),
};

/** gaiad generates the queries of the SDK's own modules. In them a key's name stands for an address. */
export const moduleQueryFlags = {
  ...queryFlags,
  ...keyringFlags,
  "no-indent": Flags.boolean({ description: "Print JSON on one line" }),
};

export const moduleListFlags = { ...moduleQueryFlags, ...modulePagingFlags };
