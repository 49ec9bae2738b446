import { sha256 } from "../../crypto/hash.ts";
import { readBytes } from "../../home/files.ts";
import type { Streams } from "../terminal/streams.ts";

/** Of the bytes as they are, so that it is what `sha256sum` prints. */
export const hashOfFile = (io: Streams, path: string): Uint8Array => sha256(readBytes(io.resolvePath(path), path));
