import { PrivKey } from "#proto/cosmos/crypto/secp256k1";
import { type AccountAddress, type AddressCodecs, decodeBech32 } from "../../crypto/address.ts";
import { secp256k1 } from "../../crypto/keys.ts";
import { fromUtf8, type Hex, toUtf8 } from "../../encoding/bytes.ts";
import { unpack } from "../../encoding/protobuf/any.ts";
import { attempt } from "../../errors/attempt.ts";
import { ExplainedError } from "../../errors/explained-error.ts";
import { type Backend, DamagedItemError } from "./backends.ts";
import { decodeRecord, type Key, KeyRecord, keyOf, localRecord } from "./records.ts";

const RECORD_SUFFIX = ".info";
const recordItem = (name: string) => name + RECORD_SUFFIX;
const addressItem = (address: Hex) => `${address}.address`;

/** Named keys, kept as gaiad keeps them: a record under each name, and that name under the key's address. */
export class Keyring {
  readonly #backend: Backend;
  /** Opening a record takes milliseconds, and signing needs it again. */
  readonly #opened = new Map<string, KeyRecord>();

  constructor(backend: Backend) {
    this.#backend = backend;
  }

  /** Needs no passphrase. */
  names(): string[] {
    const items = this.#backend.names().filter((item) => item.endsWith(RECORD_SUFFIX));
    return items.sort().map((item) => item.slice(0, -RECORD_SUFFIX.length));
  }

  /** A record that cannot be read is reported and left out, so that it hides no other. */
  async list(onDamaged: (name: string, error: DamagedItemError) => void = () => {}): Promise<Key[]> {
    const keys: Key[] = [];
    for (const name of this.names()) {
      try {
        keys.push(await this.get(name));
      } catch (error) {
        if (!(error instanceof DamagedItemError)) throw error;
        onDamaged(name, error);
      }
    }
    return keys;
  }

  async get(name: string): Promise<Key> {
    return keyOf(await this.#record(name));
  }

  async getByAddress(address: AccountAddress, { account }: AddressCodecs): Promise<Key> {
    const key = await this.findByAddress(address);
    if (key) return key;
    throw this.notFound(`key with address ${account.format(address)} not found`);
  }

  async findByAddress(address: Hex): Promise<Key | undefined> {
    const name = await this.#nameAt(address);
    const key = name !== undefined && this.names().includes(name) ? await this.get(name) : undefined;
    return key?.address === address ? key : undefined;
  }

  /** By name, or else by a bech32 address of any prefix. */
  async find(nameOrAddress: string): Promise<Key | undefined> {
    if (this.names().includes(nameOrAddress)) return this.get(nameOrAddress);
    const address = attempt(() => decodeBech32(nameOrAddress).hex);
    return address === undefined ? undefined : this.findByAddress(address);
  }

  /** The error for a missing key, with where it was looked for and what is there. */
  notFound(subject: string): ExplainedError {
    const names = this.names();
    const shown = names.slice(0, 10).join(", ") + (names.length > 10 ? ` and ${names.length - 10} more` : "");
    return new ExplainedError(`${subject}: key not found`, [
      `Looked in ${this.#backend.description}, which holds ${shown || "no keys"}.`,
      "Check --home and --keyring-backend, or add the key with `icsd keys add`.",
    ]);
  }

  async sign(key: Key, message: Uint8Array): Promise<Uint8Array> {
    if (key.type === "local") return secp256k1.sign(await this.privateKey(key.name), message);
    throw new ExplainedError("cannot sign with offline keys", [
      `The keyring holds only the public side of ${key.name} (type ${key.type}).`,
      "Write the transaction with --generate-only, sign it where the key is, and send it with `icsd tx broadcast`.",
    ]);
  }

  async privateKey(name: string): Promise<Uint8Array> {
    const key = unpack(PrivKey, (await this.#record(name)).local?.privKey)?.key;
    if (!key) throw new Error("private key extraction works only for Local");
    return key;
  }

  addPrivateKey(name: string, privateKey: Uint8Array): Promise<Key> {
    return this.save(localRecord(name, privateKey));
  }

  /** Writes a record. One of the same name is replaced only if `replace`, and never before the new one is safe. */
  async save(record: KeyRecord, { replace = false } = {}): Promise<Key> {
    const key = keyOf(record);
    const replaced = this.names().includes(key.name) ? await this.get(key.name) : undefined;
    if (replaced && !replace) throw new Error(`${recordItem(key.name)}: key already exists`);
    // Wherever a kill falls, each key's address leads to a key. An address that leads nowhere does no harm.
    const isNewAddress = !this.#backend.names().includes(addressItem(key.address));
    if (isNewAddress) await this.#writeAddress(key);
    // Where the file system ignores case, a name that is not listed may still be another key's file.
    await this.#backend.write(recordItem(key.name), KeyRecord.encode(record), { evenKeys: replaced !== undefined });
    this.#opened.set(key.name, record);
    if (!isNewAddress && !this.#backend.isReadOnly(addressItem(key.address))) await this.#writeAddress(key);
    if (replaced && replaced.address !== key.address) await this.#forgetAddress(replaced);
    return key;
  }

  async delete(name: string): Promise<void> {
    await this.#forgetAddress(await this.get(name));
    this.#backend.remove(recordItem(name));
    this.#opened.delete(name);
  }

  async rename(oldName: string, newName: string): Promise<void> {
    if (this.names().includes(newName)) throw new Error(`rename failed, ${newName}: key already exists`);
    const key = await this.save({ ...(await this.#record(oldName)), name: newName });
    await this.delete(oldName);
    // A read-only address stayed with the old name, and has gone with it.
    if (!this.#backend.names().includes(addressItem(key.address))) await this.#writeAddress(key);
  }

  async #record(name: string): Promise<KeyRecord> {
    const opened = this.#opened.get(name);
    if (opened) return opened;
    const data = await this.#backend.read(recordItem(name));
    if (!data) throw this.notFound(recordItem(name));
    const record = decodeRecord(recordItem(name), data);
    this.#opened.set(name, record);
    return record;
  }

  #writeAddress({ name, address }: Key): Promise<void> {
    return this.#backend.write(addressItem(address), toUtf8(recordItem(name)), { evenKeys: true });
  }

  async #nameAt(address: Hex): Promise<string | undefined> {
    const item = await this.#backend.read(addressItem(address));
    return item && fromUtf8(item).slice(0, -RECORD_SUFFIX.length);
  }

  /** Two names may share an address, which then stays with the other. */
  async #forgetAddress({ name, address }: Key): Promise<void> {
    if ((await this.#nameAt(address)) === name) this.#backend.remove(addressItem(address));
  }
}
