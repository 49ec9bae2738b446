import type { Context } from "../framework/context.ts";
import type { Port } from "./port.ts";

export interface IbcContext extends Context {
  /** By the port's name. */
  readonly ports: Readonly<Record<string, Port>>;
}
