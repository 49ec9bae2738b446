import type { Application } from "../app/application.ts";
import type { Duration } from "../encoding/time.ts";
import type { Engine } from "../engine/engine.ts";
import type { Node } from "../node/node.ts";
import type { ServerSettings } from "./settings.ts";

/** What REST and gRPC work from, on either engine. */
export interface ServedApp {
  readonly node: Node;
  /** A revert replaces it. */
  app(): Application;
  /** Those whose state can be queried. */
  heights(): { readonly earliest: bigint; readonly latest: bigint };
  onBlock(listener: () => void): void;
  /** A port of 0 stands for any free one. */
  readonly settings: ServerSettings;
  readonly log: (message: string) => void;
}

/** What every server of a chain on the embedded engine works from. */
export interface ServedChain extends ServedApp {
  readonly engine: Engine;
  /** Moves the chain, with any others that share its clock. */
  readonly advance: (plan: { readonly skip: Duration; readonly blocks: number }) => Promise<void>;
  /** Comes before any other block is made, since the machine may have slept while the chains should have moved. */
  readonly wake: () => Promise<void>;
}
