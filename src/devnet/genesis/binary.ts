// A Go consumer's genesis begins from the binary's own default, since only it knows all of its modules.

import { execFile } from "node:child_process";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { ConsumerGenesisState } from "#proto/ccv/shared";
import { type GenesisAccount, withAccounts } from "../../client/genesis/accounts.ts";
import { addressCodecs } from "../../crypto/address.ts";
import { toProtoJson } from "../../encoding/json/to-proto.ts";
import { isJsonObject, type JsonObject } from "../../encoding/json/value.ts";
import { readGenesis } from "../../engine/genesis.ts";
import { ExplainedError, messageOf } from "../../errors/explained-error.ts";
import { makeScratchFolder } from "../../home/files.ts";
import { homeAt } from "../../home/home.ts";

const TIMEOUT_MS = 60_000;
const ANY_ADDRESS = "01".repeat(20);

/** Gives both of its outputs: which of them the SDK prints to has changed between versions. */
async function run(binary: string, args: readonly string[], home: string): Promise<string> {
  try {
    const { stdout, stderr } = await promisify(execFile)(binary, [...args, "--home", home], { timeout: TIMEOUT_MS });
    return stdout + stderr;
  } catch (cause) {
    const hint = "--binary takes the daemon of a Cosmos SDK consumer chain, such as interchain-security-cd.";
    throw new ExplainedError(`cannot run ${binary}: ${messageOf(cause).trim()}`, [hint], { cause });
  }
}

/** An older consumer refuses the fields that were added after it. */
function knownTo(defaults: JsonObject, section: JsonObject): JsonObject {
  const fields = Object.entries(defaults).map(([name, fallback]) => {
    const value = section[name] ?? fallback;
    return [name, isJsonObject(value) && isJsonObject(fallback) ? knownTo(fallback, value) : value];
  });
  return Object.fromEntries(fields);
}

export async function binaryAppState(
  binary: string,
  consumerGenesis: ConsumerGenesisState,
  accounts: readonly GenesisAccount[],
): Promise<{ prefix: string; appState: JsonObject }> {
  const { path: scratch, remove } = makeScratchFolder(join(tmpdir(), "icsd-binary-"));
  try {
    await run(binary, ["init", "devnet"], scratch);
    const [, prefix] =
      /Bech32 Acc: (\S+)1[^1\s]+/.exec(await run(binary, ["debug", "addr", ANY_ADDRESS], scratch)) ?? [];
    if (!prefix) throw new Error(`\`${binary} debug addr\` does not tell its address prefix`);
    const defaults = readGenesis(homeAt(scratch).genesis).appState;
    const section = defaults.ccvconsumer ?? null;
    if (!isJsonObject(section)) throw new Error(`${binary} is not a consumer: its genesis has no ccvconsumer section`);
    const ccvconsumer = knownTo(section, toProtoJson(ConsumerGenesisState, consumerGenesis));
    return { prefix, appState: withAccounts({ ...defaults, ccvconsumer }, accounts, addressCodecs(prefix)) };
  } finally {
    remove();
  }
}
