import { GetLatestValidatorSetResponse } from "#proto/cosmos/comet";
import { Args, Command } from "../../src/cli/framework/command.ts";
import { queryFlags } from "../../src/cli/query/flags.ts";
import { searchFlags } from "../../src/cli/query/paging.ts";
import { queriesOf } from "../../src/cli/query/queries.ts";
import { addressFromBytes } from "../../src/crypto/address.ts";
import { readInteger } from "../../src/encoding/strconv.ts";
import { validatorSetReply } from "../../src/node/comet-service.ts";
import { pageOf } from "../../src/node/pages.ts";

export default class CometValidatorSet extends Command {
  static override summary = "List the validators that sign a block";
  static override aliases = ["query:cometbft-validator-set", "query:tendermint-validator-set"];
  static override examples = ["icsd query comet-validator-set"];
  static override args = { height: Args.string({ description: "The block's height (default: the latest)" }) };
  static override flags = { ...queryFlags, page: searchFlags.page, limit: searchFlags.limit };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(CometValidatorSet);
    const queries = queriesOf(this.context, flags);
    const asked = args.height === undefined ? 0n : readInteger(args.height, 64);
    const node = await queries.chain.node();
    // Unless it is catching up, CometBFT's latest set is the one for the block that it is making.
    const status = asked > 0n ? undefined : await node.status();
    const blockHeight = status ? status.latest.height + (status.catchingUp ? 0n : 1n) : asked;
    const page = pageOf(await node.validators(blockHeight), { page: flags.page, perPage: flags.limit });
    const format = (address: Uint8Array) => this.context.addresses.consensus.format(addressFromBytes(address));
    queries.printer.message(GetLatestValidatorSetResponse, validatorSetReply(blockHeight, page, format));
  }
}
