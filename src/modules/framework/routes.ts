import type { AddressCodecs } from "../../crypto/address.ts";
import type { Method, RequestOf, ResponseOf, Service } from "../../encoding/protobuf/descriptor.ts";

/** A method whose response has no fields need not return one. */
type Run<C, M> = keyof ResponseOf<M> extends never
  ? (ctx: C, request: RequestOf<M>) => void
  : (ctx: C, request: RequestOf<M>) => ResponseOf<M>;

/** A message may have a check that needs no state. It runs before any fee is taken, and in the CLI before signing. */
type Handler<C, M> =
  Run<C, M> | { readonly check: (request: RequestOf<M>, addresses: AddressCodecs) => void; readonly run: Run<C, M> };

export interface Route<C> {
  readonly method: Method;
  readonly check?: (request: object, addresses: AddressCodecs) => void;
  readonly run: (ctx: C, request: object) => object | undefined;
}

export type Handlers<C, S extends Service> = { readonly [Name in keyof S]: Handler<C, S[Name]> };

/** Pairs each method of a `Msg` or `Query` service with its handler. */
export function routes<C, S extends Service>(service: S, handlers: Handlers<C, S>): Route<C>[] {
  return Object.entries(service).map(([name, method]) => {
    const handler = handlers[name];
    // The router hands a route nothing but its own method's request.
    return (typeof handler === "function" ? { method, run: handler } : { method, ...handler }) as Route<C>;
  });
}
