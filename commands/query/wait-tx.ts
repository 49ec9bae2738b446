import { TxResponse } from "#proto/cosmos/abci";
import type { Connection } from "../../src/cli/chain/connection.ts";
import { Args, Command, Flags } from "../../src/cli/framework/command.ts";
import { queryFlags } from "../../src/cli/query/flags.ts";
import { queriesOf } from "../../src/cli/query/queries.ts";
import { adviseOnFailure } from "../../src/cli/tx/failure.ts";
import { waitForTx } from "../../src/client/tx/results.ts";
import { fromHex } from "../../src/encoding/bytes.ts";
import { SECOND } from "../../src/encoding/time.ts";
import { outcomeResponse } from "../../src/tx/response.ts";

export default class WaitTx extends Command {
  static override summary = "Wait until a transaction is in a block, and show its result";
  static override aliases = ["query:event-query-tx-for"];
  static override examples = ["icsd tx provider opt-in 0 --from alice -y | icsd query wait-tx"];
  static override args = {
    hash: Args.string({
      description: "The transaction's hash (default: read a tx command's output from standard input)",
    }),
  };
  static override flags = {
    ...queryFlags,
    timeout: Flags.duration({ default: 15n * SECOND, description: "How long to wait" }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(WaitTx);
    const queries = queriesOf(this.context, flags);
    const hash = fromHex(args.hash ?? (await this.#hashFromInput()));
    const outcome = outcomeResponse(
      await waitForTx({ findTx: () => lookFor(queries.chain, hash) }, hash, flags.timeout),
    );
    queries.printer.message(TxResponse, outcome);
    if (outcome.code !== 0) await adviseOnFailure(this.io, queries.chain, outcome);
  }

  async #hashFromInput(): Promise<string> {
    const [, hash] = /(?:^txhash|"txhash"\s*):\s*"?([^"\s]+)/m.exec(await this.io.readText("-")) ?? [];
    if (hash === undefined) throw new Error("txhash not found");
    return hash;
  }
}

/** The home is let go between looks: the command that sends the transaction may be waiting for it. */
async function lookFor(chain: Connection, hash: Uint8Array) {
  const found = await (await chain.node()).findTx(hash);
  await chain.release();
  return found;
}
