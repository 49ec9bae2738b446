import { TxResponse } from "#proto/cosmos/abci";
import { Args } from "../../src/cli/framework/command.ts";
import { durationFlag } from "../../src/cli/node-command.ts";
import { QueryCommand, queryFlags } from "../../src/cli/query/query-command.ts";
import { adviseOnFailure } from "../../src/cli/tx/failure.ts";
import { waitForTx } from "../../src/client/tx/results.ts";
import { fromHex } from "../../src/encoding/bytes.ts";
import { SECOND } from "../../src/encoding/time.ts";
import { outcomeResponse } from "../../src/tx/response.ts";

export default class WaitTx extends QueryCommand {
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
    timeout: durationFlag({ default: 15n * SECOND, description: "How long to wait" }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(WaitTx);
    const hash = fromHex(args.hash ?? (await this.#hashFromInput()));
    const outcome = outcomeResponse(await waitForTx({ findTx: () => this.#lookFor(hash) }, hash, flags.timeout));
    this.printProto(TxResponse, outcome);
    if (outcome.code !== 0) await adviseOnFailure(this, outcome);
  }

  async #hashFromInput(): Promise<string> {
    const [, hash] = /(?:^txhash|"txhash"\s*):\s*"?([^"\s]+)/m.exec(await this.shell.readText("-")) ?? [];
    if (hash === undefined) throw new Error("txhash not found");
    return hash;
  }

  /** The home is let go between looks: the command that sends the transaction may be waiting for it. */
  async #lookFor(hash: Uint8Array) {
    const found = await (await this.node()).findTx(hash);
    await this.releaseNode();
    return found;
  }
}
