import { GetLatestValidatorSetResponse, type Validator } from "#proto/cosmos/comet";
import { PageResponse } from "#proto/cosmos/pagination";
import type { Validator as CometValidator } from "#proto/tendermint/types";
import { Args } from "../../src/cli/command.ts";
import { readInteger } from "../../src/cli/input/numbers.ts";
import { searchFlags } from "../../src/cli/query/paging.ts";
import { QueryCommand, queryFlags } from "../../src/cli/query/query-command.ts";
import { addressFromBytes } from "../../src/encoding/address.ts";
import { packConsensusKey } from "../../src/encoding/tendermint/consensus-key.ts";

/** CometBFT's page sizes. */
const [DEFAULT_PER_PAGE, MAX_PER_PAGE] = [30, 100];

export default class CometValidatorSet extends QueryCommand {
  static override summary = "List the validators that sign a block";
  static override aliases = ["query:cometbft-validator-set", "query:tendermint-validator-set"];
  static override examples = ["icsd query comet-validator-set"];
  static override args = { height: Args.string({ description: "The block's height (default: the latest)" }) };
  static override flags = { ...queryFlags, page: searchFlags.page, limit: searchFlags.limit };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(CometValidatorSet);
    const asked = args.height === undefined ? 0n : readInteger(args.height, 64);
    const node = await this.node();
    // Unless it is catching up, CometBFT's latest set is the one for the block that it is making.
    const status = asked > 0n ? undefined : await node.status();
    const blockHeight = status ? status.latest.height + (status.catchingUp ? 0n : 1n) : asked;
    const all = await node.validators(blockHeight);
    const size = flags.limit < 1 ? DEFAULT_PER_PAGE : Math.min(flags.limit, MAX_PER_PAGE);
    const pages = Math.max(1, Math.ceil(all.length / size));
    if (flags.page < 1 || flags.page > pages) {
      throw new Error(`page should be within [1, ${pages}] range, given ${flags.page}`);
    }
    const validators = all.slice((flags.page - 1) * size, flags.page * size).map((each) => this.#shown(each));
    const pagination = PageResponse.create({ total: BigInt(all.length) });
    this.printProto(GetLatestValidatorSetResponse, { blockHeight, validators, pagination });
  }

  #shown({ address, pubKey, ...power }: CometValidator): Validator {
    return {
      address: this.addresses.consensus.format(addressFromBytes(address)),
      pubKey: packConsensusKey(pubKey),
      ...power,
    };
  }
}
