import type { AddressCodecs } from "../../crypto/address.ts";
import type { Hex } from "../../encoding/bytes.ts";
import { type Connection, type ConnectionFlags, connectionOf } from "../chain/connection.ts";
import type { Context } from "../framework/context.ts";
import type { Scope } from "../framework/traits.ts";
import type { KeyringOptions } from "../keys/keyring.ts";
import type { Streams } from "../terminal/streams.ts";

/** Where the names that people type are looked up. */
export interface Directory {
  readonly io: Streams;
  readonly addresses: AddressCodecs;
  readonly chain: Connection;
  /** `undefined` where the command has no keyring, the keyring has no such key, or it cannot be read. */
  addressOfKey(name: string): Promise<Hex | undefined>;
}

type DirectoryFlags = ConnectionFlags & Partial<KeyringOptions>;

export const directoryOf = (context: Context, flags: DirectoryFlags): Directory => ({
  io: context.io,
  addresses: context.addresses,
  chain: connectionOf(context, flags),
  async addressOfKey(name) {
    const { "keyring-backend": backend, "keyring-dir": folder } = flags;
    if (backend === undefined) return undefined;
    const { openKeyring } = await import("../keys/keyring.ts");
    const open = async () => openKeyring(context, { "keyring-backend": backend, "keyring-dir": folder }).get(name);
    return (await open().catch(() => undefined))?.address;
  },
});

/** For an argument's parser. The cast holds because such an argument is only on commands that have `nodeFlags`. */
export const directoryIn = ({ context, flags }: Scope): Directory =>
  directoryOf(context, flags as unknown as DirectoryFlags);
