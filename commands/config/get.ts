import { Command } from "../../src/cli/framework/command.ts";
import { configFileArgument, readConfigFile, settingArgument } from "../../src/cli/input/config-file.ts";
import { formatSetting } from "../../src/home/edit-settings.ts";
import { parseSettings } from "../../src/home/settings.ts";

export default class GetConfig extends Command {
  static override summary = "Print a setting";
  static override examples = ["icsd config get client chain-id"];
  static override args = { file: configFileArgument, key: settingArgument };

  async run() {
    const { args } = await this.parse(GetConfig);
    const { path, text } = readConfigFile(this.context, args.file);
    this.io.print(formatSetting(parseSettings(text, path), args.key));
  }
}
