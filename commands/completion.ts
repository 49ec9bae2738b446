import { Args, Command } from "../src/cli/framework/command.ts";
import { completionScripts } from "../src/cli/framework/completion.ts";
import { ExplainedError } from "../src/errors/explained-error.ts";

export default class Completion extends Command {
  static override summary = "Print a script that completes commands and flags";
  static override description =
    "To turn it on, put `source <(icsd completion bash)` in ~/.bashrc, or the same for zsh in ~/.zshrc.";
  static override examples = ["icsd completion bash"];
  static override args = { io: Args.string({ required: true, description: "bash or zsh" }) };

  async run() {
    const { args } = await this.parse(Completion);
    const script = completionScripts.get(args.io);
    if (!script)
      throw new ExplainedError(`no completion for ${JSON.stringify(args.io)}`, ["There is one for bash and zsh."]);
    this.io.print(script);
  }
}
