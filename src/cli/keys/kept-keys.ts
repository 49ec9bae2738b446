import { hostOf } from "../../home/guests.ts";
import { keptKeys } from "../../home/kept-keys.ts";
import { withHints } from "../../text/layout.ts";
import type { Context } from "../framework/context.ts";

/** When the command ends, names the keys that have been kept since now, whether by this process or by a server. */
export function tellOfKeptKeys(context: Context): void {
  const home = hostOf(context.home);
  const before = keptKeys(home);
  context.defer(() => {
    for (const path of keptKeys(home).filter((path) => !before.includes(path))) {
      const [news, use] = path.startsWith(home.keptKeys)
        ? ["The keys of a chain that was removed are kept in", "Name that folder with --keyring-dir to use them."]
        : ["The consensus key that was replaced is kept as", "Copy it over priv_validator_key.json to use it again."];
      context.io.note(withHints(`${news} ${path}`, [use]));
    }
  });
}
