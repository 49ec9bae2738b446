import type { AddressCodecs } from "../encoding/address.ts";
import { goTypeName } from "../encoding/json/go-names.ts";
import { type Any, pack } from "../encoding/protobuf/any.ts";
import { requireType } from "../encoding/protobuf/registry.ts";
import { sdkErrors } from "../encoding/sdk-errors.ts";
import { signersOf } from "../encoding/tx/signers.ts";
import type { Context, Router } from "../modules/framework/context.ts";
import type { Module } from "../modules/framework/module.ts";
import type { Route } from "../modules/framework/routes.ts";

/** Finds the module that handles a message or a query. */
export class RouteTable<C extends Context> {
  readonly #messages = new Map<string, Route<C>>();
  readonly #queries = new Map<string, Route<C>>();

  constructor(modules: readonly Module<C>[]) {
    for (const { messages = [], queries = [] } of modules) {
      for (const route of messages) this.#messages.set(route.method.request.typeUrl, route);
      for (const route of queries) this.#queries.set(route.method.path, route);
    }
  }

  query(path: string): Route<C> | undefined {
    return this.#queries.get(path);
  }

  /** Runs a message's stateless check. A message that no module here handles has none. */
  check({ typeUrl, value }: Any, addresses: AddressCodecs): void {
    const route = this.#messages.get(typeUrl);
    route?.check?.(route.method.request.decode(value), addresses);
  }

  routerFor(ctx: C): Router {
    return {
      handles: (typeUrl) => this.#messages.has(typeUrl),
      signers: (message) => signersOf(message, ctx.addresses),
      check: (message) => this.check(message, ctx.addresses),
      run: ({ typeUrl, value }) => {
        const route = this.#messages.get(typeUrl);
        if (!route) throw noHandler(typeUrl);
        const { request, response } = route.method;
        const message = request.decode(value);
        route.check?.(message, ctx.addresses);
        const [result, events] = ctx.capturingEvents(() => route.run(ctx, message));
        return { response: pack(response, result ?? {}), events };
      },
    };
  }
}

export const noHandler = (typeUrl: string): Error =>
  sdkErrors.unknownRequest(`no message handler found for *${goTypeName(requireType(typeUrl))}`);
