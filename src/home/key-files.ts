// A key is known by what its file holds, since it may have any name and be reached by any link.
import { mnemonicsIn } from "../crypto/mnemonic-search.ts";
import { decodeText } from "../encoding/text.ts";
import { attempt } from "../errors/attempt.ts";

const RAW_LENGTHS = [32, 64];

const KEY_FORMS = [
  // A consensus or node key, or the JSON of `keys add`.
  /"\w*(priv(ate)?_?(key|shard)|mnemonic|seed_?phrase)"\s*:\s*(\{[^}]+\}|"[^"]+")/gi,
  // `keys export`, and any other key in armor.
  /^\s?-----BEGIN [A-Z\d ]*PRIVATE KEY[^"]*/gm,
  // A keyring's item, and its keyhash.
  /^eyJ[\w-]+(\.[\w-]+){4}$/g,
  /^\$2[aby]\$\d\d\$.{53}$/g,
  // A remote signer's bare secret: 32 or 64 bytes, in base64 or in hex.
  /^([A-Za-z\d+/]{43}=|[A-Za-z\d+/]{86}==|(0x)?([\da-fA-F]{64}){1,2})$/g,
];

/** The private keys that a file holds, each in a form that is good only for comparing. */
export function keysIn(bytes: Buffer): string[] {
  const text = attempt(() => decodeText(bytes).trim());
  if (RAW_LENGTHS.includes(bytes.length) && !/^[\s!-~]*$/.test(text ?? "\0")) return [bytes.toString("hex")];
  const readable = text ?? bytes.toString("latin1");
  // In JSON only a field's name counts: a genesis or a transaction may quote any words.
  const mnemonics = readable.startsWith("{") ? [] : mnemonicsIn(readable);
  return [...KEY_FORMS.flatMap((form) => readable.match(form) ?? []), ...mnemonics];
}

/** Whether this is the priv_validator_state.json of a key that has signed. icsd's own engine never writes one. */
export const showsSigning = (text: string): boolean =>
  /^\s*\{(?=[^{}]*"step"\s*:)[^{}]*"height"\s*:\s*"?0*[1-9]/.test(text);
