import { type AddressCodecs, addressCodecs } from "../crypto/address.ts";
import { goTypeName } from "../encoding/json/go-names.ts";
import { type Any, pack } from "../encoding/protobuf/any.ts";
import { contentOf, requireType } from "../encoding/protobuf/registry.ts";
import { sdkErrors } from "../errors/sdk-errors.ts";
import type { Context, Router } from "../modules/framework/context.ts";
import type { Module } from "../modules/framework/module.ts";
import type { Route } from "../modules/framework/routes.ts";
import { signersOf } from "../tx/signers.ts";
import type { Blueprint } from "./blueprint.ts";
import type { AppContext } from "./context.ts";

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
  check(message: Any, addresses: AddressCodecs): void {
    this.#messages.get(message.typeUrl)?.check?.(contentOf(message), addresses);
  }

  routerFor(ctx: C): Router {
    const passed = new Set<Any>();
    const check = (message: Any) => {
      if (!passed.has(message)) this.check(message, ctx.addresses);
      passed.add(message);
    };
    return {
      handles: (typeUrl) => this.#messages.has(typeUrl),
      signers: (message) => signersOf(message, ctx.addresses),
      check,
      run: (message) => {
        const route = this.#messages.get(message.typeUrl);
        if (!route) throw noHandler(message.typeUrl);
        const request = contentOf(message);
        check(message);
        const [result, events] = ctx.capturingEvents(() => route.run(ctx, request));
        return { response: pack(route.method.response, result ?? {}), events };
      },
    };
  }
}

/** The checks that need no state, which a client runs before it signs. */
export const checkMessage = <C extends AppContext>(
  blueprint: Blueprint<C>,
  message: Any,
  prefix = blueprint.prefix,
): void => new RouteTable(blueprint.modules).check(message, addressCodecs(prefix));

export const noHandler = (typeUrl: string): Error =>
  sdkErrors.unknownRequest(`no message handler found for *${goTypeName(requireType(typeUrl))}`);
