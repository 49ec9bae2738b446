// A keyring file is a compact JWE (PBES2-HS256+A128KW, A256GCM). Every signature opens one, so this one algorithm is
// done with node:crypto and not through a JOSE library, whose loading would cost more than the work.
import { createCipheriv, createDecipheriv, pbkdf2Sync, randomBytes } from "node:crypto";

const ALGORITHM = "PBES2-HS256+A128KW";
const ENCRYPTION = "A256GCM";
const ROUNDS = 8192;
/** The file states its own count, so a damaged one must not be able to hang a command. */
const MOST_ROUNDS = 1_000_000;
const KEY_WRAP_INITIAL_VALUE = Buffer.alloc(8, 0xa6);

function wrappingKey(passphrase: string, salt: Buffer, count: number): Buffer {
  return pbkdf2Sync(passphrase, Buffer.concat([Buffer.from(`${ALGORITHM}\0`), salt]), count, 16, "sha256");
}

export function sealItem(name: string, data: Uint8Array, passphrase: string): string {
  const [salt, contentKey, nonce] = [randomBytes(12), randomBytes(32), randomBytes(12)];
  const parameters = { alg: ALGORITHM, enc: ENCRYPTION, p2c: ROUNDS, p2s: salt.toString("base64url") };
  const header = Buffer.from(JSON.stringify(parameters)).toString("base64url");
  const wrapper = createCipheriv("id-aes128-wrap", wrappingKey(passphrase, salt, ROUNDS), KEY_WRAP_INITIAL_VALUE);
  const wrappedKey = Buffer.concat([wrapper.update(contentKey), wrapper.final()]);
  const cipher = createCipheriv("aes-256-gcm", contentKey, nonce).setAAD(Buffer.from(header));
  const item = JSON.stringify({ Key: name, Data: Buffer.from(data).toString("base64") });
  const sealed = Buffer.concat([cipher.update(item), cipher.final()]);
  const parts = [wrappedKey, nonce, sealed, cipher.getAuthTag()];
  return [header, ...parts.map((part) => part.toString("base64url"))].join(".");
}

/** The item's data, or undefined if the file is damaged or was sealed with another passphrase. */
export function unsealItem(token: string, passphrase: string): Uint8Array | undefined {
  const [header = "", ...parts] = token.trim().split(".");
  const [wrappedKey, nonce, sealed, tag] = parts.map((part) => Buffer.from(part, "base64url"));
  if (!wrappedKey || !nonce || !sealed || !tag) return undefined;
  try {
    const { alg, enc, p2c, p2s } = JSON.parse(Buffer.from(header, "base64url").toString());
    if (alg !== ALGORITHM || enc !== ENCRYPTION || p2c > MOST_ROUNDS) return undefined;
    const key = wrappingKey(passphrase, Buffer.from(p2s, "base64url"), p2c);
    const wrapper = createDecipheriv("id-aes128-wrap", key, KEY_WRAP_INITIAL_VALUE);
    const contentKey = Buffer.concat([wrapper.update(wrappedKey), wrapper.final()]);
    const cipher = createDecipheriv("aes-256-gcm", contentKey, nonce, { authTagLength: 16 });
    cipher.setAAD(Buffer.from(header)).setAuthTag(tag);
    const item = JSON.parse(Buffer.concat([cipher.update(sealed), cipher.final()]).toString());
    return Buffer.from(item.Data, "base64");
  } catch {
    // The reason is not passed on: a parser's error could quote the key.
    return undefined;
  }
}
