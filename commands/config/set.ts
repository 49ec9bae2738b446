import { Args, Command, Flags } from "../../src/cli/framework/command.ts";
import { configFileArgument, readConfigFile, settingArgument } from "../../src/cli/input/config-file.ts";
import { withSetting } from "../../src/home/edit-settings.ts";
import { writeAtomically } from "../../src/home/files.ts";

export default class SetConfig extends Command {
  static override summary = "Change a setting";
  static override examples = ["icsd config set client keyring-backend test", "icsd config set app api.enable true"];
  static override args = {
    file: configFileArgument,
    key: settingArgument,
    value: Args.string({ required: true, description: "A TOML value. A string needs no quotes." }),
  };
  static override flags = {
    stdout: Flags.boolean({ description: "Print the changed file instead of saving it" }),
    "skip-validate": Flags.boolean({ char: "s", hidden: true }),
    verbose: Flags.boolean({ char: "v", hidden: true }),
  };

  async run() {
    const { args, flags } = await this.parse(SetConfig);
    const { path, text } = readConfigFile(this.context, args.file);
    const changed = withSetting(text, path, args.key, args.value);
    if (flags.stdout) this.io.write(changed);
    else writeAtomically(path, changed);
  }
}
