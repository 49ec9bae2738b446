import { isJsonObject, type JsonObject } from "../../encoding/json/value.ts";
import { ExplainedError } from "../../errors/explained-error.ts";
import { paramsOf } from "../../modules/ccv/genesis-section.ts";

/** The fields of the provider's part that a consumer's version does not know, and would refuse. */
interface Lacks {
  readonly consumerId: boolean;
  readonly connectionId: boolean;
}

/** The names that `genesis transform` has for ranges of versions, and one version from each. */
const RANGES = new Map([
  ["<v4.5.x", "v4.0"],
  ["<v6.4.x", "v6.0"],
]);

/** Reads a range, or a consumer's version of Interchain Security such as `v5.x` or `v6.3.0`. */
export function lacksOfVersion(typed: string): Lacks {
  const [, majorText, minorText] =
    /^v?(\d+)(?:\.(\d+|x)(?:\.(?:\d+|x))?)?(?:-[\w.-]+)?$/.exec(RANGES.get(typed) ?? typed) ?? [];
  const [major, minor] = [Number(majorText), Number(minorText)];
  // The form changed within v4 and within v6, so these need their second number.
  const isKnown = major === 5 || major === 7 || ((major === 4 || major === 6) && minor >= 0);
  if (!isKnown) {
    throw new ExplainedError(`unsupported target version '${typed}'`, [
      "Give '<v4.5.x', v4.5.x, v5.x or '<v6.4.x', or the consumer's own version from v4.0 to v7, such as v6.3.0.",
    ]);
  }
  return {
    consumerId: major === 5 || (major === 4 && minor < 5),
    connectionId: major < 6 || (major === 6 && minor < 4),
  };
}

export const withoutLacks = (part: JsonObject, lacks: Lacks): JsonObject => ({
  ...part,
  ...(lacks.consumerId && { params: { ...paramsOf(part), consumer_id: undefined } }),
  ...(lacks.connectionId && { connection_id: undefined }),
});

/** The `--to` that fits a section which a consumer's own binary wrote, if that binary is an older one. */
export function versionThatWrote(section: JsonObject): string | undefined {
  if (!isJsonObject(section.params) || section.connection_id !== undefined) return undefined;
  return section.params.consumer_id === undefined ? "v5.x" : "<v6.4.x";
}
