import type { Duration } from "../encoding/time.ts";
import type { Engine } from "../engine/engine.ts";
import type { Node } from "../node/node.ts";
import type { ServerSettings } from "./settings.ts";

/** What every server of one chain works from. */
export interface ServedChain {
  readonly engine: Engine;
  readonly node: Node;
  /** Moves the chain, with any others that share its clock. */
  readonly advance: (plan: { readonly skip: Duration; readonly blocks: number }) => Promise<void>;
  /** Comes before any other block is made, since the machine may have slept while the chains should have moved. */
  readonly wake: () => Promise<void>;
  /** A port of 0 stands for any free one. */
  readonly settings: ServerSettings;
  readonly log: (message: string) => void;
}
