import { MsgRecoverClient } from "#proto/ibc/client";
import { loadBlueprint } from "../../../../src/app/blueprints.ts";
import { checkMessage } from "../../../../src/app/router.ts";
import { Args, Command } from "../../../../src/cli/framework/command.ts";
import { proposalFlags, propose } from "../../../../src/cli/tx/proposals.ts";
import { pack } from "../../../../src/encoding/protobuf/any.ts";
import { withContext } from "../../../../src/errors/chain-error.ts";

export default class RecoverClient extends Command {
  static override summary = "Propose that an expired or frozen light client take the state of another";
  static override examples = [
    "icsd tx ibc client recover-client 07-tendermint-0 07-tendermint-1 --title Recover --summary Expired --deposit 10000000stake --from alice",
  ];
  static override args = {
    subjectClientId: Args.string({ required: true, description: "The client that no longer works" }),
    substituteClientId: Args.string({ required: true, description: "An active client of the same chain" }),
  };
  static override flags = proposalFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(RecoverClient);
    const { daemon, addresses } = this.context;
    await propose(this.context, flags, async (signer) => {
      const [recovery, blueprint] = [pack(MsgRecoverClient, { ...args, signer }), await loadBlueprint(daemon.kind)];
      withContext("error validating types.MsgRecoverClient", () =>
        checkMessage(blueprint, recovery, addresses.account.prefix),
      );
      return recovery;
    });
  }
}
