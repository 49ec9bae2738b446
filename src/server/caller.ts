// Who may steer the chain. A connection from loopback is not enough: a browser on this machine makes those for any
// page that it shows, and a proxy makes them for anyone.
import type { IncomingHttpHeaders as Headers, IncomingMessage } from "node:http";
import type { HttpSettings } from "./settings.ts";

export interface Caller {
  /** Why this is not a program of this machine, or a page that the node's owner listed. `undefined` if it is. */
  readonly distrust: string | undefined;
}

const LOOPBACK = /^(?:::ffff:)?127(?:\.\d{1,3}){3}$|^::1$/;
const PROXY_HEADERS = ["forwarded", "x-forwarded-for", "x-forwarded-host", "x-real-ip"];

/** As in CometBFT, a listed origin may hold one `*`. */
export function isListedOrigin(origin: string, listed: readonly string[]): boolean {
  const asked = origin.toLowerCase();
  return listed.some((pattern) => {
    const [start = "", end] = pattern.toLowerCase().split(/\*(.*)/);
    return end === undefined ? asked === start : asked.startsWith(start) && asked.slice(start.length).endsWith(end);
  });
}

const parseUrl = (text: string): URL | undefined => (URL.canParse(text) ? new URL(text) : undefined);

/** A page's own name in `Host` means that its DNS was pointed here, and the browser then counts us as that page's. */
function isLoopbackName(host: string): boolean {
  const name = parseUrl(`http://${host}`)?.hostname ?? "";
  return name === "localhost" || name === "[::1]" || LOOPBACK.test(name);
}

/** A page's GET carries no `Origin`. One that hides its `Referer` too has the origin "null", as browsers call it. */
function pageOriginOf({ origin, referer, "sec-fetch-site": site }: Headers): string | undefined {
  if (origin !== undefined) return origin;
  if (referer !== undefined) return parseUrl(referer)?.origin ?? "null";
  return site === undefined || site === "none" ? undefined : "null";
}

/** `peer` is an IP address, or `undefined` on a Unix socket. `origins` is `cors_allowed_origins`. */
export function distrustOf(peer: string | undefined, headers: Headers, origins: readonly string[]): string | undefined {
  if (peer !== undefined && !LOOPBACK.test(peer)) return "the request came from another address";
  if (PROXY_HEADERS.some((name) => name in headers)) return "the request came through a proxy";
  if (peer !== undefined && !isLoopbackName(headers.host ?? "localhost")) {
    return `the request was for the host ${JSON.stringify(headers.host)}`;
  }
  const origin = pageOriginOf(headers);
  if (origin === undefined || isListedOrigin(origin, origins)) return undefined;
  return `cors_allowed_origins does not list the web origin ${JSON.stringify(origin)}`;
}

export function callerOf({ socket, headers }: IncomingMessage, { address, origins }: HttpSettings): Caller {
  // A TCP socket forgets its peer once it has closed, which must not make it pass for a Unix socket.
  const peer = address.startsWith("unix://") ? undefined : (socket.remoteAddress ?? "");
  return { distrust: distrustOf(peer, headers, origins) };
}

export function requireLocal({ distrust }: Caller, what: string): void {
  if (distrust !== undefined) throw new Error(`${what} is for callers on this machine's loopback only: ${distrust}`);
}
