import { hostOf } from "../home/guests.ts";
import { keptKeys } from "../home/kept-keys.ts";
import type { Shell } from "./shell.ts";
import { withHints } from "./text/printable.ts";

/** When the command ends, names the keys that have been kept since now, whether by this process or by a server. */
export function tellOfKeptKeys(shell: Shell): void {
  const home = hostOf(shell.home);
  const before = keptKeys(home);
  shell.defer(() => {
    for (const path of keptKeys(home).filter((path) => !before.includes(path))) {
      const [news, use] = path.startsWith(home.keptKeys)
        ? ["The keys of a chain that was removed are kept in", "Name that folder with --keyring-dir to use them."]
        : ["The consensus key that was replaced is kept as", "Copy it over priv_validator_key.json to use it again."];
      shell.note(withHints(`${news} ${path}`, [use]));
    }
  });
}
