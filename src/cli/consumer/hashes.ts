// Are a genesis and a binary the ones that a consumer's hashes name?

import { MsgCreateConsumer, MsgUpdateConsumer } from "#proto/ccv/provider-tx";
import { equalBytes, fromUtf8, toBase64, toHex } from "../../encoding/bytes.ts";
import { type Any, unpack } from "../../encoding/protobuf/any.ts";
import type { Finding } from "../../survey/advice/finding.ts";
import type { ProviderView } from "../../survey/view.ts";

export interface HashedFile {
  readonly kind: "genesis" | "binary";
  readonly path: string;
  readonly hash: Uint8Array;
}

/** Owners register the digest, or its hex as text, or hex that the daemon then read as base64. */
const names = (registered: Uint8Array, hash: Uint8Array): boolean =>
  equalBytes(registered, hash) ||
  [fromUtf8(registered), toBase64(registered)].some((it) => it.toLowerCase() === toHex(hash));

/** The hashes are those that the messages set, or else those that the chain has for their consumer. */
async function parametersOf(view: ProviderView, messages: readonly Any[]) {
  const [update] = messages.flatMap((message) => unpack(MsgUpdateConsumer, message) ?? []);
  if (update) return update.initializationParameters ?? (await view.consumer(update.consumerId)).initialization;
  return messages.flatMap((message) => unpack(MsgCreateConsumer, message)?.initializationParameters ?? [])[0];
}

export async function checkHashes(view: ProviderView, messages: readonly Any[], files: readonly HashedFile[]) {
  const parameters = files.length > 0 ? await parametersOf(view, messages) : undefined;
  return files.flatMap(({ kind, path, hash }): Finding[] => {
    const registered = parameters?.[`${kind}Hash`];
    if (registered && names(registered, hash)) return [];
    const other = registered?.length ? `${kind}_hash is ${toHex(registered)}` : `there is no ${kind}_hash`;
    const hints = kind === "genesis" ? ["The hash is of the genesis before the provider's part is put in."] : [];
    return [{ level: "error", text: `${path} has the SHA-256 ${toHex(hash)}, but ${other}.`, hints }];
  });
}
