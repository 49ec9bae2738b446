import { nodeFlags } from "../../src/cli/chain/flags.ts";
import { checkFile } from "../../src/cli/consumer/check.ts";
import { Args, Command, Flags } from "../../src/cli/framework/command.ts";
import { common, keyringFlags } from "../../src/cli/framework/common-flags.ts";
import { directoryOf } from "../../src/cli/input/directory.ts";
import { hashOfFile } from "../../src/cli/input/file-hash.ts";
import { type KeyringOptions, openKeyring } from "../../src/cli/keys/keyring.ts";
import { verdictLines } from "../../src/cli/output/consumer-check.ts";
import { report } from "../../src/cli/output/printer.ts";

export default class ConsumerCheck extends Command {
  static override summary = "Say what is wrong with a consumer's file, and send nothing";
  static override description =
    "It takes the file of create-consumer, update-consumer or submit-proposal. The exit code is 1 if the chain would refuse it, or if its node could not make a check. With no chain to ask, it checks what it can and says so.";
  static override examples = ["icsd consumer check consumer.json", "icsd consumer check update.json --from operator"];
  static override args = {
    file: Args.string({ required: true, description: "A JSON or YAML file, - for standard input, or a consumer's id" }),
  };
  static override flags = {
    ...nodeFlags,
    ...keyringFlags,
    ...common({
      from: Flags.string({
        description: "Who would sign, so that the signer, the deposit and the gas are checked too",
      }),
    }),
    genesis: Flags.string({ description: "A genesis file, to compare with genesis_hash" }),
    binary: Flags.string({ description: "The consumer's daemon, to compare with binary_hash" }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ConsumerCheck);
    const sender = flags.from === undefined ? "" : await this.#addressOf(flags.from, flags);
    const files = (["genesis", "binary"] as const).flatMap((kind) => {
      const path = flags[kind];
      return path === undefined ? [] : { kind, path, hash: hashOfFile(this.io, path) };
    });
    const verdict = await checkFile(this.context, directoryOf(this.context, flags), args.file, sender, files);
    report(this.io, flags, verdict, verdictLines(verdict));
    if (!verdict.passed) this.context.exitCode = 1;
  }

  async #addressOf(from: string, keyring: KeyringOptions): Promise<string> {
    const { account } = this.context.addresses;
    const isAddress = from.startsWith(`${account.prefix}1`);
    return account.format(
      isAddress ? account.parse(from) : (await openKeyring(this.context, keyring).get(from)).address,
    );
  }
}
