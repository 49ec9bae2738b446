import type { ConsumerPhase } from "#proto/ccv/provider";
import type { PublicKey } from "#proto/tendermint/crypto";
import { NO_BYTES, toBase64 } from "../encoding/bytes.ts";
import { formatTimeToSecond, type Time } from "../encoding/time.ts";
import { phaseName } from "../modules/provider/phases.ts";
import { shortened } from "../text/layout.ts";
import { counted, plainWords, roughly } from "../text/words.ts";
import type { Consumer, Entrant } from "./view.ts";

const LONGEST_NAME = 30;

export const phaseWord = (phase: ConsumerPhase): string => plainWords(phaseName(phase));

/** A stranger's name for something, fit to stand in a sentence. */
export const nameText = (name: string): string => shortened(name, LONGEST_NAME);

/** `consumer 0 (pion-1)` */
export const consumerText = ({ id, chainId }: Consumer): string => `consumer ${id} (${nameText(chainId)})`;

export const validatorText = ({ moniker, operator }: Entrant): string => `${nameText(moniker)} (${operator})`;

/** `2025-01-02T00:00:00Z (in 23h 59m)` */
export const timeText = (time: Time, now: Time): string =>
  `${formatTimeToSecond(time)} (${time > now ? `in ${roughly(time - now)}` : `${roughly(now - time)} ago`})`;

/** `height 600 (in 598 blocks)` */
export const epochText = ({ height, blocks }: { height: bigint; blocks: bigint }): string =>
  `height ${height} (in ${counted(String(blocks), "block")})`;

/** In base64, as `comet show-validator` and priv_validator_key.json have it. */
export const keyText = ({ ed25519, secp256k1 }: PublicKey): string => toBase64(ed25519 ?? secp256k1 ?? NO_BYTES);
