import type { Json } from "../../encoding/json/value.ts";
import { ProviderView } from "../../survey/view.ts";
import { NodeCommand, nodeFlags } from "../node-command.ts";

/** A command that looks at a provider chain and tells what it found: to a person, or with `-o json` to a script. */
export abstract class ReportCommand extends NodeCommand {
  static override flags = nodeFlags;

  protected view(): ProviderView {
    return new ProviderView(() => this.node(), this.addresses);
  }

  protected report<T extends Json>(result: T, linesOf: (result: T) => readonly string[]): void {
    if (this.flags.output === "text") this.shell.print(linesOf(result).join("\n"));
    else this.printJson(result);
  }
}
