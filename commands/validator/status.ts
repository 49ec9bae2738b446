import { showStatus, statusFlags } from "../../src/cli/chain/checking.ts";
import { withConsumerNodes } from "../../src/cli/chain/consumer-nodes.ts";
import { Args, Command, Flags } from "../../src/cli/framework/command.ts";
import { common, keyringFlags } from "../../src/cli/framework/common-flags.ts";
import { withTraits } from "../../src/cli/framework/traits.ts";
import { readConsensusKey } from "../../src/cli/input/consensus-key.ts";
import { directoryOf } from "../../src/cli/input/directory.ts";
import { findValidator } from "../../src/cli/input/validator-names.ts";
import { validatorGauges } from "../../src/cli/output/status-gauges.ts";
import { validatorStatusLines } from "../../src/cli/output/validator-status.ts";
import { toBase64 } from "../../src/encoding/bytes.ts";
import { explained } from "../../src/errors/explained-error.ts";
import { validatorFromRecord } from "../../src/modules/staking/validator.ts";
import { validatorStatus } from "../../src/survey/status/validator.ts";
import { entrantOf, ProviderView } from "../../src/survey/view.ts";

export default class ValidatorStatus extends Command {
  static override summary = "Show which consumers a validator must sign, with which key, and what is wrong";
  static override description =
    "With no validator named, it is that of --from, else the one that has the key of --key, else this home's.";
  static override examples = [
    "icsd validator status alice",
    "icsd validator status alice --key consumer-node/config/priv_validator_key.json",
    "icsd validator status alice --consumer-node 0=tcp://localhost:36657 --check",
  ];
  static override args = {
    who: Args.string({ description: "Any of its addresses, its consensus key, its moniker, or its key's name" }),
  };
  static override flags = {
    ...statusFlags,
    ...keyringFlags,
    ...common({ from: Flags.string({ description: "The key of the validator's account" }) }),
    key: withTraits(
      { takes: "key" },
      Flags.string({ helpValue: "file", description: "A node's key, to compare with those that the chain expects" }),
    ),
    consumer: Flags.list({ description: "Look at these consumer ids only, such as the one that --key's node serves" }),
    all: Flags.boolean({ description: "List the consumers that do not concern the validator too" }),
  };

  async run(): Promise<void> {
    await showStatus(this, async (label) => {
      const { args, flags } = await this.parse(ValidatorStatus);
      const named = args.who ?? flags.from;
      label({ validator: named ?? "own" });
      const key = flags.key === undefined ? undefined : await readConsensusKey(this.io, flags.key);
      if (key) label({ node_key: toBase64(key.bytes) });
      const directory = directoryOf(this.context, flags);
      const status = await withConsumerNodes(this.context, flags, async (nodes) => {
        const record = await findValidator(directory, named ?? key?.text ?? this.context.home.validatorKey).catch(
          (error) => {
            throw named === undefined ? explained(error, ["Name the validator: icsd validator status WHO"]) : error;
          },
        );
        const view = new ProviderView(directory.chain.node, directory.addresses);
        const inquiry = {
          nodes,
          chainId: flags["chain-id"],
          nodeKey: key && { ed25519: key.bytes },
          only: flags.consumer,
        };
        return validatorStatus(view, entrantOf(validatorFromRecord(record)), inquiry);
      });
      return { status, lines: validatorStatusLines(status, flags), gauges: validatorGauges(status, flags) };
    });
  }
}
