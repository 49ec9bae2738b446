import { MsgSoftwareUpgrade, Plan } from "#proto/cosmos/upgrade";
import { Args, Command, Flags } from "../../../src/cli/framework/command.ts";
import { checkUpgradeInfo } from "../../../src/cli/input/upgrade-info.ts";
import { proposalFlags, propose } from "../../../src/cli/tx/proposals.ts";
import { pack } from "../../../src/encoding/protobuf/any.ts";

export default class SoftwareUpgrade extends Command {
  static override summary = "Propose that the chain halt at a height, for new software";
  static override description = "The form of --upgrade-info is checked. What it links to is not downloaded.";
  static override examples = [
    "icsd tx upgrade software-upgrade v2 --upgrade-height 500 --no-validate --title v2 --summary Upgrade --deposit 10000000stake --from alice",
  ];
  static override args = { name: Args.string({ required: true, description: "The upgrade's name" }) };
  static override flags = {
    ...proposalFlags,
    "upgrade-height": Flags.int64({ default: 0n, description: "The height at which the chain halts" }),
    "upgrade-info": Flags.string({ default: "", description: "Where the binaries are, as Cosmovisor reads it" }),
    "no-validate": Flags.boolean({ description: "Take any text as --upgrade-info" }),
    "no-checksum-required": Flags.boolean({ description: "Take links that have no checksum" }),
    "daemon-name": Flags.string({ hidden: true }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(SoftwareUpgrade);
    const plan = Plan.create({ name: args.name, height: flags["upgrade-height"], info: flags["upgrade-info"] });
    await propose(this.context, flags, (authority) => {
      if (!flags["no-validate"]) {
        checkUpgradeInfo(plan.info, { needsChecksums: !flags["no-checksum-required"] });
        this.io.advise("The links in --upgrade-info were not tried.", [
          "gaiad downloads each, and checks its checksum.",
        ]);
      }
      return pack(MsgSoftwareUpgrade, { authority, plan });
    });
  }
}
