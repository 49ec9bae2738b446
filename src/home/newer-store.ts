import { join } from "node:path";
import { attempt } from "../encoding/attempt.ts";
import { ExplainedError } from "../encoding/explained-error.ts";
import { STORE_FORMAT } from "../store/database/format.ts";
import { readText } from "./files.ts";
import { guestHome, guestSlots } from "./guests.ts";
import type { Home } from "./home.ts";

/**
 * For what deletes a home's chains without opening them. A damaged store may go, even if its mark is unreadable. A newer
 * one is sound, and only looks broken to this release.
 */
export function refuseNewerStore(home: Home): void {
  for (const { store } of [home, ...guestSlots(home).map((slot) => guestHome(home, slot))]) {
    const format = Number(attempt(() => readText(join(store, "FORMAT"))));
    if (format > STORE_FORMAT) {
      throw new ExplainedError(
        `the store in ${store} has format ${format}, and this icsd reads format ${STORE_FORMAT}`,
        [
          "A newer icsd wrote it. Upgrade icsd, or use another --home. Nothing was changed.",
          `To give up its chains for good, delete ${home.data} and run this again. Keys and config are not in it.`,
        ],
      );
    }
  }
}
