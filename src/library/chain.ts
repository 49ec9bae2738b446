import type { Event } from "#proto/tendermint/abci";
import type { Method } from "../encoding/protobuf/descriptor.ts";
import type { Sparse } from "../encoding/protobuf/sparse.ts";

/** A transaction that succeeded, in a block of its own. */
export interface Receipt<Response> {
  readonly response: Response;
  /** In capital hex. */
  readonly hash: string;
  readonly height: bigint;
  readonly gasUsed: bigint;
  readonly events: readonly Event[];
}

/** One chain of a devnet. Any name stands for a key, which is the same on every devnet. */
export interface Chain {
  address(name: string): string;
  operatorAddress(name: string): string;
  /** The account that a proposal's messages are sent by. */
  readonly governance: string;
  /** Signs and sends one message. The chain's refusal is thrown as a `ChainError`. */
  send<Request extends object, Response>(
    from: string,
    method: Method<Request, Response>,
    fields: NoInfer<Sparse<Request>>,
    options?: { readonly gas?: bigint },
  ): Promise<Receipt<Response>>;
  query<Request extends object, Response>(
    method: Method<Request, Response>,
    fields?: NoInfer<Sparse<Request>>,
    options?: { readonly height?: bigint },
  ): Promise<Response>;
}
