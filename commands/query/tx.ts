import { TxResponse } from "#proto/cosmos/abci";
import type { Connection } from "../../src/cli/chain/connection.ts";
import { Args, Command, Flags } from "../../src/cli/framework/command.ts";
import { withTraits } from "../../src/cli/framework/traits.ts";
import { queryFlags } from "../../src/cli/query/flags.ts";
import { queriesOf } from "../../src/cli/query/queries.ts";
import { adviseOnFailure } from "../../src/cli/tx/failure.ts";
import { describeTx } from "../../src/client/tx/results.ts";
import { fromHex, toUpperHex } from "../../src/encoding/bytes.ts";
import { ExplainedError } from "../../src/errors/explained-error.ts";
import { searchTxs } from "../../src/node/search-results.ts";

export default class QueryTx extends Command {
  static override summary = "Show a transaction and its result";
  static override examples = [
    "icsd query tx 7EB2B676921AF3875B78599B5923055C55F18738B58EA7FD3585DE9CC9D277A6",
    "icsd query tx --type acc_seq $(icsd keys show alice -a)/1",
  ];
  static override args = {
    which: withTraits(
      { takes: "signatures" },
      Args.string({ required: true, description: "Its hash, ADDRESS/SEQUENCE, or base64 signatures with commas" }),
    ),
  };
  static override flags = {
    ...queryFlags,
    type: Flags.string({ default: "hash", helpValue: "hash|acc_seq|signature", description: "What the argument is" }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(QueryTx);
    const { chain, printer } = queriesOf(this.context, flags);
    const response = await find(chain, flags.type, args.which);
    printer.message(TxResponse, response);
    if (response.code !== 0) await adviseOnFailure(this.io, chain, response);
  }
}

function find(chain: Connection, type: string, which: string): Promise<TxResponse> {
  switch (type) {
    case "hash":
      if (which === "") throw new Error("argument should be a tx hash");
      return byHash(chain, fromHex(which));
    case "signature":
      if (which === "") throw new Error("argument should be comma-separated signatures");
      return byEvents(chain, "tx.signature", which.split(","), "signatures");
    case "acc_seq":
      if (which === "") throw new Error("`acc_seq` type takes an argument '<addr>/<seq>'");
      return byEvents(chain, "tx.acc_seq", [which], "address and sequence combination");
    default:
      throw new Error(`unknown --type value ${type}`);
  }
}

async function byHash(chain: Connection, hash: Uint8Array): Promise<TxResponse> {
  const node = await chain.node();
  const found = await node.findTx(hash);
  if (found) return describeTx(node, found);
  throw new ExplainedError(`RPC error -32603 - Internal error: tx (${toUpperHex(hash)}) not found`, [
    "It may not be in a block yet (`icsd query wait-tx` waits), or the node refused it, or has pruned it.",
  ]);
}

async function byEvents(
  chain: Connection,
  attribute: string,
  values: readonly string[],
  subject: string,
): Promise<TxResponse> {
  const query = values.map((value) => `${attribute}='${value}'`).join(" AND ");
  const { txs } = await searchTxs(await chain.node(), { query, page: 1, perPage: 100, orderBy: "" });
  const [only] = txs;
  if (only && txs.length === 1) return only;
  throw new Error(`found ${txs.length || "no"} txs matching given ${subject}`);
}
