/**
 * `{ ...base, ...more }`, for objects that are read often. Where a spread gains a property, V8 gives each result a
 * hidden class of its own, which slows all the code that meets them.
 */
export const extend = <Base extends object, More extends object>(base: Base, more: More): Base & More =>
  Object.assign({}, base, more);
