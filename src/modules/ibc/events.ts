import type { Context } from "../framework/context.ts";
import type { Attributes } from "../framework/events.ts";

/** Each event of IBC is followed by one that names the part of IBC which emitted it. */
export const emitterFor =
  (module: string) =>
  (ctx: Context, type: string, attributes: Attributes): void => {
    ctx.emit(type, attributes);
    ctx.emit("message", { module });
  };
