/** A module's functions as another module calls them: without the context. */
export type Bound<Functions> = {
  readonly [Name in keyof Functions]: Functions[Name] extends (ctx: never, ...rest: infer Rest) => infer Result
    ? (...rest: Rest) => Result
    : never;
};

/** Type-checks only if the context has all that the functions ask of it. */
export function bind<C, Functions extends Record<string, (ctx: C, ...rest: never[]) => unknown>>(
  ctx: C,
  functions: Functions,
): Bound<Functions> {
  // A copy has its final shape at once. An object that grew name by name would become a slow dictionary.
  const bound: Record<string, unknown> = { ...functions };
  for (const name in functions) bound[name] = functions[name]?.bind(undefined, ctx);
  return bound as Bound<Functions>;
}
