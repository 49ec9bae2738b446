import { ascending, descending } from "../../structures/order.ts";
import type { Backend } from "./backend.ts";

export function memoryBackend(): Backend {
  const records = new Map<string, Uint8Array>();
  return {
    get: (key) => records.get(key),
    async write(batch) {
      for (const [key, value] of batch) {
        if (value) records.set(key, value);
        else records.delete(key);
      }
    },
    async *scan(range) {
      const order = range.descending ? descending : ascending;
      yield* [...records].filter(([key]) => key >= range.start && key < range.end).sort(([a], [b]) => order(a, b));
    },
    async close() {},
  };
}
