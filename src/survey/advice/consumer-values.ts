// Mistakes in a consumer's file that show without a chain.

import type { ConsumerInitializationParameters, InfractionParameters } from "#proto/ccv/provider";
import { fromHex, toBase64 } from "../../encoding/bytes.ts";
import { type Duration, formatDuration, MILLISECOND, SECOND } from "../../encoding/time.ts";
import { revisionOf } from "../../modules/ibc/height.ts";
import { roughly } from "../../text/words.ts";
import { nameText } from "../words.ts";
import { type Finding, warn } from "./finding.ts";
import type { WrittenFields } from "./written.ts";

interface Sections {
  readonly initializationParameters?: ConsumerInitializationParameters;
  readonly infractionParameters?: InfractionParameters;
}

/** A field's own name, and its line if it came from a file. */
export function fieldText(path: string, written: WrittenFields | undefined): string {
  const line = written?.get(path)?.line();
  return `${path.replace(/^\w+\./, "")}${line === undefined ? "" : ` (line ${line})`}`;
}

/** Weeks in milliseconds come to a few seconds, and seldom to whole ones. */
function likelyUnit(duration: Duration): readonly [string, Duration] | undefined {
  if (duration <= 0n || duration >= 10n * SECOND || duration % SECOND === 0n) return undefined;
  return duration < SECOND ? ["seconds", SECOND] : ["milliseconds", MILLISECOND];
}

function checkDuration(path: string, duration: Duration, written: WrittenFields | undefined): Finding[] {
  const typed = written?.get(path)?.written;
  const guess = typeof typed === "string" && /[a-z]/i.test(typed) ? undefined : likelyUnit(duration);
  if (!guess) return [];
  const [name, unit] = guess;
  return warn(
    `${fieldText(path, written)} is ${formatDuration(duration)}: a bare number counts nanoseconds, and ${duration} looks like ${name}.`,
    `For ${roughly(duration * unit)}, write ${duration * unit}.`,
  );
}

/** Hex digits are base64 digits too, so the bytes give back what was typed. */
function checkHash(path: string, hash: Uint8Array, written: WrittenFields | undefined): Finding[] {
  const typed = toBase64(hash);
  if (!/^[\da-f]{32,}$/i.test(typed)) return [];
  return warn(
    `${fieldText(path, written)} looks like hex, but is read as base64, which gives ${hash.length} other bytes.`,
    `For that hash, write "${toBase64(fromHex(typed))}".`,
  );
}

export function checkValues(message: Sections, written: WrittenFields | undefined): Finding[] {
  const { initializationParameters: start, infractionParameters: penalties } = message;
  const durations = {
    "initialization_parameters.unbonding_period": start?.unbondingPeriod,
    "initialization_parameters.ccv_timeout_period": start?.ccvTimeoutPeriod,
    "initialization_parameters.transfer_timeout_period": start?.transferTimeoutPeriod,
    "infraction_parameters.double_sign.jail_duration": penalties?.doubleSign?.jailDuration,
    "infraction_parameters.downtime.jail_duration": penalties?.downtime?.jailDuration,
  };
  const hashes = {
    "initialization_parameters.genesis_hash": start?.genesisHash,
    "initialization_parameters.binary_hash": start?.binaryHash,
  };
  return [
    ...Object.entries(durations).flatMap(([path, duration]) => checkDuration(path, duration ?? 0n, written)),
    ...Object.entries(hashes).flatMap(([path, hash]) => (hash ? checkHash(path, hash, written) : [])),
  ];
}

/** The chain compares ids byte for byte, and no node or relayer is given one with the space. */
export const checkSpaces = (ids: Readonly<Record<string, string | undefined>>, written: WrittenFields | undefined) =>
  Object.entries(ids).flatMap(([path, id = ""]) => {
    if (id === id.trim() || id.trim() === "") return [];
    const text = `${fieldText(path, written)} has a space around it, which counts as part of the id.`;
    return warn(text, `Write "${nameText(id.trim())}".`);
  });

export const REVISION = "initialization_parameters.initial_height.revision_number";

/** `source` names the revision number, or says where it comes from. */
export const revisionMismatch = (chainId: string, revision: bigint, source: string): readonly [string, string] => [
  `${source} is ${revision}, but the chain id ${nameText(chainId)} needs ${revisionOf(chainId)}`,
  `Set ${REVISION} to ${revisionOf(chainId)}: the number after the chain id's last dash, or 0 with none.`,
];
