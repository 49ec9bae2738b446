// This file runs inside the bundle.

/**
 * Stands for a module's exports, and loads the module when one of them is first read. The trap is on the prototype,
 * because esbuild copies a CommonJS module's own properties as it imports it, and keeps the prototype.
 */
export function deferred(load: () => Record<PropertyKey, unknown>): object {
  const trap: ProxyHandler<object> = {
    get(_, name, importer) {
      // Code compiled from TypeScript asks this as it imports, and would otherwise copy every export.
      if (name === "__esModule") return true;
      const exports = load();
      const value = name === "default" && !exports.__esModule ? exports : exports[name];
      Object.defineProperty(importer, name, { value });
      return value;
    },
  };
  return Object.create(new Proxy({}, trap));
}
