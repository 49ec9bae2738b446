import { ConsumerGenesisState } from "#proto/ccv/shared";
import type { ChainKind } from "../app/blueprints.ts";
import { StoredApp } from "../app/stored-app.ts";
import { toProtoJson } from "../encoding/json/to-proto.ts";
import { ExplainedError } from "../errors/explained-error.ts";
import type { Engine } from "./engine.ts";

/** Stands for a standalone chain's software upgrade. Its next block makes it a consumer, in the democracy form. */
export function stageChangeover(
  engine: Engine,
  genesis: ConsumerGenesisState,
  to: ChainKind = "democracy",
): Promise<void> {
  return engine.amend(({ app }) => {
    if (!(app instanceof StoredApp)) throw new Error("this chain's app is another program, which must upgrade itself");
    if (!genesis.preCCV) {
      throw new ExplainedError("this consumer genesis is for a new chain, not for a changeover", [
        "A changeover needs `connection_id` among the consumer's initialization parameters, set before its launch.",
      ]);
    }
    const sections = { ccvconsumer: toProtoJson(ConsumerGenesisState, genesis) };
    return app.planUpgrade({ from: "standalone", to, sections });
  });
}
