import { parseJson } from "../../encoding/json/parse.ts";
import { isJsonObject } from "../../encoding/json/value.ts";
import { withContext } from "../../errors/chain-error.ts";
import { explained } from "../../errors/explained-error.ts";

interface Rules {
  readonly needsChecksums: boolean;
}

const PLATFORM = /^any$|[a-z\d]\/[a-z\d]/i;

function checkLink(link: string, { needsChecksums }: Rules): void {
  if (needsChecksums && !/^[^#?]*\?([^#]*&)?checksum=[^&#]/.test(link))
    throw new Error("missing checksum query parameter");
}

function checkBinaries(text: string, rules: Rules): void {
  const info = withContext("could not parse plan info", () => parseJson(text));
  const binaries = Object.entries(isJsonObject(info) && isJsonObject(info.binaries) ? info.binaries : {});
  if (binaries.length === 0) throw new Error('no "binaries" entries found');
  for (const [platform, link] of binaries) {
    if (typeof link !== "string") throw new Error(`could not parse plan info: binaries[${platform}] is not a string`);
    if (!PLATFORM.test(platform)) throw new Error(`invalid os/arch format in key "${platform}"`);
    withContext(`invalid url "${link}" in binaries[${platform}]`, () => checkLink(link, rules));
  }
}

/** A plan's info as Cosmovisor reads it: JSON with a link for each platform, or a link to such JSON. */
export function checkUpgradeInfo(info: string, rules: Rules): void {
  const text = info.trim();
  try {
    if (text === "") throw new Error("plan info must not be blank");
    (URL.canParse(text) ? checkLink : checkBinaries)(text, rules);
  } catch (error) {
    throw explained(error, [
      `--upgrade-info takes '{"binaries":{"linux/amd64":"URL?checksum=sha256:HEX"}}'. For any other text, pass --no-validate.`,
    ]);
  }
}
