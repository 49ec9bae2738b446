import { TxResponse } from "#proto/cosmos/abci";
import { Args, Flags } from "../../src/cli/framework/command.ts";
import { taking } from "../../src/cli/framework/screen.ts";
import { QueryCommand, queryFlags } from "../../src/cli/query/query-command.ts";
import { adviseOnFailure } from "../../src/cli/tx/failure.ts";
import { describeTx } from "../../src/client/tx/results.ts";
import { fromHex, toUpperHex } from "../../src/encoding/bytes.ts";
import { ExplainedError } from "../../src/errors/explained-error.ts";
import { searchTxs } from "../../src/node/search-results.ts";

export default class QueryTx extends QueryCommand {
  static override summary = "Show a transaction and its result";
  static override examples = [
    "icsd query tx 7EB2B676921AF3875B78599B5923055C55F18738B58EA7FD3585DE9CC9D277A6",
    "icsd query tx --type acc_seq $(icsd keys show alice -a)/1",
  ];
  static override args = {
    which: taking(
      "signatures",
      Args.string({ required: true, description: "Its hash, ADDRESS/SEQUENCE, or base64 signatures with commas" }),
    ),
  };
  static override flags = {
    ...queryFlags,
    type: Flags.string({ default: "hash", helpValue: "hash|acc_seq|signature", description: "What the argument is" }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(QueryTx);
    const response = await this.#find(flags.type, args.which);
    this.printProto(TxResponse, response);
    if (response.code !== 0) await adviseOnFailure(this, response);
  }

  #find(type: string, which: string): Promise<TxResponse> {
    switch (type) {
      case "hash":
        if (which === "") throw new Error("argument should be a tx hash");
        return this.#byHash(fromHex(which));
      case "signature":
        if (which === "") throw new Error("argument should be comma-separated signatures");
        return this.#byEvents("tx.signature", which.split(","), "signatures");
      case "acc_seq":
        if (which === "") throw new Error("`acc_seq` type takes an argument '<addr>/<seq>'");
        return this.#byEvents("tx.acc_seq", [which], "address and sequence combination");
      default:
        throw new Error(`unknown --type value ${type}`);
    }
  }

  async #byHash(hash: Uint8Array): Promise<TxResponse> {
    const node = await this.node();
    const found = await node.findTx(hash);
    if (found) return describeTx(node, found);
    throw new ExplainedError(`RPC error -32603 - Internal error: tx (${toUpperHex(hash)}) not found`, [
      "It may not be in a block yet (`icsd query wait-tx` waits), or the node refused it, or has pruned it.",
    ]);
  }

  async #byEvents(attribute: string, values: readonly string[], subject: string): Promise<TxResponse> {
    const query = values.map((value) => `${attribute}='${value}'`).join(" AND ");
    const { txs } = await searchTxs(await this.node(), { query, page: 1, perPage: 100, orderBy: "" });
    const [only] = txs;
    if (only && txs.length === 1) return only;
    throw new Error(`found ${txs.length || "no"} txs matching given ${subject}`);
  }
}
