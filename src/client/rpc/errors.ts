import type { IncomingMessage } from "node:http";
import { isJsonArray, type JsonObject } from "../../encoding/json/value.ts";
import { type Duration, formatDuration } from "../../encoding/time.ts";
import { ExplainedError, messageOf } from "../../errors/explained-error.ts";
import { systemErrorCode } from "../../home/files.ts";

const metadataOf = ({ statusCode, statusMessage, httpVersion }: IncomingMessage): string =>
  `error in json rpc client, with http response metadata: (Status: ${statusCode} ${statusMessage}, Protocol HTTP/${httpVersion})`;

const REFUSALS: readonly (readonly [RegExp, string])[] = [
  [/indexing is disabled/, 'This node keeps no index to search. Use one that has indexer = "kv" in its config.toml.'],
  [/lowest height is|could not find (results|validator set)/, "The node has pruned that block. Use an archive node."],
  [/not persisting finalize block/, "This node discards the results of its blocks. Use another."],
];

/** The node's own refusal of a call, worded as gaiad's client words it. */
export class RpcError extends ExplainedError {
  /** The node's words alone. CometBFT gives nearly every refusal the same code, so only these tell them apart. */
  readonly reason: string;
  /** The home's own server sends hints, and its refusal then reads as it would have in this process. */
  readonly isExplained: boolean;

  constructor(response: IncomingMessage, { code, message, data, hints: given }: JsonObject) {
    const reason = typeof data === "string" ? data : "";
    const hints = REFUSALS.filter(([pattern]) => pattern.test(reason)).map(([, hint]) => hint);
    const quoted = `${metadataOf(response)}. RPC error ${code} - ${message}${reason && `: ${reason}`}`;
    super(isJsonArray(given) ? reason : quoted, isJsonArray(given) ? given.map(String) : hints);
    this.isExplained = isJsonArray(given);
    this.reason = reason;
  }
}

interface Failure {
  /** Whether the node may have received the request. */
  readonly wasSent: boolean;
  /** Whether asking again may well succeed. */
  readonly isTransient: boolean;
  readonly isRateLimit?: boolean;
  /** From `Retry-After`. */
  readonly askedWaitMs?: number;
}

/** No answer came from a node. */
export class TransportError extends ExplainedError implements Failure {
  readonly wasSent: boolean;
  readonly isTransient: boolean;
  readonly isRateLimit: boolean;
  readonly askedWaitMs: number;

  constructor(message: string, hint: string, { wasSent, isTransient, isRateLimit = false, askedWaitMs = 0 }: Failure) {
    super(message, [hint]);
    this.wasSent = wasSent;
    this.isTransient = isTransient;
    this.isRateLimit = isRateLimit;
    this.askedWaitMs = askedWaitMs;
  }
}

interface Attempt {
  readonly wasSent: boolean;
  readonly socketPath?: string | undefined;
  /** Given if it ran out. */
  readonly timeout?: Duration | undefined;
}

/** A URL's user, path and query often hold a provider's token, so an error shows only its origin. */
export function unreachable(url: URL, error: unknown, { wasSent, socketPath, timeout }: Attempt): TransportError {
  const failure = (reason: string, hint: string, isTransient = false) =>
    new TransportError(`post failed: Post "${url.origin}": ${reason}`, hint, { wasSent, isTransient });
  if (timeout !== undefined) {
    const hint = `The node did not answer within ${formatDuration(timeout)}. Try another, or a longer --node-timeout.`;
    return failure("context deadline exceeded", hint);
  }
  const code = systemErrorCode(error) ?? "";
  if (code === "ECONNREFUSED" || code === "ENOENT") {
    const hint = `Nothing listens at ${socketPath ?? url.host}. Start the node, or name another with --node.`;
    const reason = code === "ENOENT" ? "no such file or directory" : "connection refused";
    return failure(`dial ${socketPath ? `unix ${socketPath}` : `tcp ${url.host}`}: connect: ${reason}`, hint);
  }
  if (error instanceof AggregateError) {
    const hint = `No address of ${url.hostname} could be reached. Check --node, and this machine's network.`;
    return failure(`dial tcp ${url.host}: ${error.errors.map(messageOf).join("; ")}`, hint);
  }
  if (code === "ENOTFOUND" || code === "EAI_AGAIN") {
    const hint = "Check the spelling of --node, and this machine's network.";
    return failure(`dial tcp: lookup ${url.hostname}: no such host`, hint, code === "EAI_AGAIN");
  }
  if (code === "ECONNRESET" || code === "EPIPE") {
    return failure("EOF", "The node closed the connection before it had answered.", true);
  }
  if (code === "EPROTO") return failure("tls: handshake failure", "This port does not speak TLS. Try tcp:// instead.");
  if (/CERT|SELF_SIGNED|UNABLE_TO_VERIFY/.test(code)) {
    const hint = "The node's certificate is not trusted. For a private authority, set NODE_EXTRA_CA_CERTS.";
    return failure(`tls: failed to verify certificate: ${messageOf(error)}`, hint);
  }
  return failure(messageOf(error), code.startsWith("HPE_") ? notRpc(url) : "Check --node, and this machine's network.");
}

const notRpc = (url: URL): string =>
  `${url.origin} is not a CometBFT RPC server. That is usually on port 26657; 1317 is REST and 9090 is gRPC.`;

/** A redirect or an error page often repeats the path and the query that were asked for. */
function withoutToken(text: string, { pathname, search }: URL): string {
  const parts = [pathname, search].filter((part) => part.length > 1);
  return parts.reduce((rest, part) => rest.replaceAll(part, `${part.charAt(0)}...`), text);
}

const TOO_MANY_REQUESTS = 429;
/** Those from 520 on are Cloudflare's, for a node behind it that fails. */
const isBusy = (status: number): boolean =>
  [408, TOO_MANY_REQUESTS, 500, 502, 503, 504].includes(status) || (status >= 520 && status <= 530);

/** A gateway may word its refusal as JSON-RPC. CometBFT gives its own with a status of 200 or 500. */
export const isGatewayRefusal = ({ statusCode = 0 }: IncomingMessage): boolean =>
  statusCode !== 500 && isBusy(statusCode);

/** `Retry-After` is a count of seconds, or a date by the server's clock. */
function askedWaitOf({ headers: { "retry-after": asked = "", date = "" } }: IncomingMessage): number {
  if (/^\d+(\.\d+)?$/.test(asked)) return Number(asked) * 1000;
  return Math.max(Date.parse(asked) - (Date.parse(date) || Date.now()), 0) || 0;
}

/** An HTTP reply that is not a node's: a gateway's page, or another kind of server. */
export function badReply(url: URL, response: IncomingMessage, body: string): TransportError {
  const { statusCode = 0, headers } = response;
  const [isTransient, isRateLimit] = [isBusy(statusCode), statusCode === TOO_MANY_REQUESTS];
  const askedWaitMs = askedWaitOf(response);
  const retry = `Try again ${askedWaitMs > 0 ? `in ${Math.ceil(askedWaitMs / 1000)}s` : "later"}, or use another.`;
  let hint = notRpc(url);
  if (isTransient) hint = `The node, or a gateway in front of it, is down or busy. ${retry}`;
  if (isRateLimit) hint = `The node's gateway limits how often it may be asked. ${retry}`;
  if (statusCode === 401 || statusCode === 403) hint = "The node refuses this caller. Check the token in its URL.";
  if (headers.location)
    hint = `The node has moved to ${withoutToken(headers.location, url)}. Give that as --node, if you trust it.`;
  const message = `${metadataOf(response)}. error unmarshalling: ${JSON.stringify(withoutToken(body, url).trim().slice(0, 80))}`;
  // A status of 3xx or 4xx says that the request was turned away.
  const wasSent = statusCode < 300 || statusCode >= 500;
  return new TransportError(message, hint, { wasSent, isTransient, isRateLimit, askedWaitMs });
}
