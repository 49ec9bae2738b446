const IMPORTS = /(?<![\w$." `])import(?: ([\w$]+),?)?(?:\{([^}]*)\}|\*as ([\w$]+))? ?(?:from)?("[\w@:./-]+");/g;
const LAZY_IMPORTS = /\bimport\((?=["`])/g;
const EXPORTS = /export\{([^}]*)\};\s*$/;
const NOT_ASCII = /[\u0080-\uffff]/g;
/** Node takes milliseconds to load these, and many commands never call them. Only functions are imported from them. */
const SLOW_BUILTINS = /^"node:(crypto|os|timers\/promises)"$/;

/** For `{a as b}`, a `b` that loads the module at its first call, and then puts `a` in its own place. */
const standIns = (names: string, from: string): string =>
  names
    .split(",")
    .map((pair) => pair.split(" as "))
    .map(([name, local = name]) => `var ${local}=(...$args)=>(${local}=$load(${from}).${name})(...$args);`)
    .join("");

/**
 * Turns one of esbuild's minified ES modules into a function that returns its exports, because Node 20 can cache the
 * bytecode of a script but not of a module. Exports are copied once, so none may be assigned to later.
 */
export function functionOf(module: string): string {
  let head = "";
  const body = module.replace(IMPORTS, (_, defaultName?: string, names?: string, namespace?: string, from?: string) => {
    if (from && SLOW_BUILTINS.test(from) && !defaultName && !namespace) {
      head += names ? standIns(names, from) : "";
      return "";
    }
    const bindings = [defaultName, namespace, names && `{${names.replaceAll(" as ", ":")}}`].filter(Boolean);
    head += bindings.map((binding) => `var ${binding}=$load(${from});`).join("") || `$load(${from});`;
    return "";
  });
  const exported = EXPORTS.exec(body)?.[1]?.replace(/([\w$]+) as ([\w$]+)/g, "$2:$1") ?? "";
  const statements = head + body.replace(EXPORTS, "").replace(LAZY_IMPORTS, "$import(");
  // Pure ASCII is read without being decoded.
  return `(function($load,$import,require,__filename){"use strict";${statements};return{${exported}}})`.replace(
    NOT_ASCII,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
