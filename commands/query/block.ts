import { Block } from "#proto/tendermint/types";
import type { Connection } from "../../src/cli/chain/connection.ts";
import { Args, Command, Flags } from "../../src/cli/framework/command.ts";
import { fallBackToLatest, withEmptyHashes } from "../../src/cli/query/blocks.ts";
import { queryFlags } from "../../src/cli/query/flags.ts";
import { queriesOf } from "../../src/cli/query/queries.ts";
import { fromHex } from "../../src/encoding/bytes.ts";
import { toProtoJson } from "../../src/encoding/json/to-proto.ts";
import { readInteger } from "../../src/encoding/strconv.ts";
import { withContext } from "../../src/errors/chain-error.ts";

export default class QueryBlock extends Command {
  static override summary = "Show a block";
  static override examples = ["icsd query block --type height 1"];
  static override args = { which: Args.string({ description: "Its hash or height (default: the latest block)" }) };
  static override flags = {
    ...queryFlags,
    type: Flags.string({ default: "hash", helpValue: "hash|height", description: "What the argument is" }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(QueryBlock);
    const { chain, printer } = queriesOf(this.context, flags);
    const type = args.which === undefined ? "height" : flags.type;
    if (type !== "height" && type !== "hash") throw new Error(`unknown --type value ${type}`);
    const block = await (type === "height"
      ? this.#byHeight(chain, args.which ?? "")
      : this.#byHash(chain, args.which ?? ""));
    printer.json(withEmptyHashes(toProtoJson(Block, block)));
  }

  async #byHeight(chain: Connection, typed: string): Promise<Block> {
    const height = typed
      ? withContext("failed to parse block height", () => readInteger(typed, 64))
      : await fallBackToLatest(this.io, chain);
    return (await (await chain.node()).block(height)).block;
  }

  async #byHash(chain: Connection, typed: string): Promise<Block> {
    if (typed === "") throw new Error("argument should be a tx hash");
    if (/^\d{1,19}$/.test(typed)) this.io.advise(`To find a block by its height, pass --type height.`);
    const hash = fromHex(typed);
    const found = await (await chain.node()).blockByHash(hash);
    if (!found) throw new Error(`block not found with hash: ${typed}`);
    return found.block;
  }
}
