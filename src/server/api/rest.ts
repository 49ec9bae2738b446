import type { IncomingMessage, Server } from "node:http";
import { fromProtoJson } from "../../encoding/json/from-proto.ts";
import { parseJsonAsGo } from "../../encoding/json/parse.ts";
import { toProtoJson } from "../../encoding/json/to-proto.ts";
import { messageOf } from "../../errors/explained-error.ts";
import { invalidArgument, STATUS_CODES, type Status, StatusError } from "../../modules/framework/status.ts";
import { httpServer, readBody, sendJson, targetOf } from "../http.ts";
import type { ServedApp } from "../served-chain.ts";
import { type Endpoint, followEndpoints, HEIGHT_HEADER, sdkOf } from "./endpoints.ts";
import { statusOf } from "./refusals.ts";
import { requestFromUrl, routePattern } from "./rest-request.ts";

const HTTP_STATUS: Readonly<Record<Status, number>> = {
  Unknown: 500,
  InvalidArgument: 400,
  NotFound: 404,
  FailedPrecondition: 400,
  Unimplemented: 501,
  Internal: 500,
};

interface RestRoute {
  readonly endpoint: Endpoint;
  readonly pattern: RegExp;
}

/** Where two routes fit a path, the one that spells more of it out wins: `blocks/latest` over `blocks/{height}`. */
function routesOf(endpoints: readonly Endpoint[], verb: "get" | "post"): RestRoute[] {
  const spelled = ({ method }: Endpoint) => (method[verb] ?? "").replace(/\{.*?\}/g, "").length;
  return endpoints
    .filter(({ method }) => method[verb])
    .sort((a, b) => spelled(b) - spelled(a))
    .map((endpoint) => ({ endpoint, pattern: routePattern(endpoint.method[verb] ?? "") }));
}

/** The SDK's REST gateway: each method at the route that its descriptor names. */
export function restServer(served: ServedApp): Server {
  const { rest } = served.settings;
  const routes = followEndpoints(served, (all) => ({ gets: routesOf(all, "get"), posts: routesOf(all, "post") }));

  async function readRequest(request: IncomingMessage): Promise<[Endpoint, object] | undefined> {
    const { gets, posts } = routes();
    const [encoded, query] = targetOf(request);
    const path = decodeURIComponent(encoded);
    const posted = request.method === "POST" ? posts.find(({ pattern }) => pattern.test(path)) : undefined;
    if (posted) {
      const json = parseJsonAsGo((await readBody(request, rest.maxBodyBytes)) || "{}");
      return [posted.endpoint, fromProtoJson(posted.endpoint.method.request, json, { allowUnknown: true })];
    }
    const found = request.method === "GET" ? gets.find(({ pattern }) => pattern.test(path)) : undefined;
    if (!found) return undefined;
    const inPath = found.pattern.exec(path)?.groups ?? {};
    return [found.endpoint, requestFromUrl(found.endpoint.method.request, inPath, query)];
  }

  return httpServer(rest, async (request, response) => {
    try {
      const asked = await readRequest(request).catch((error) => Promise.reject(invalidArgument(messageOf(error))));
      if (!asked) throw new StatusError("Unimplemented", "Not Implemented");
      const [{ method, call }, message] = asked;
      const header = request.headers[HEIGHT_HEADER] ?? request.headers[`grpc-metadata-${HEIGHT_HEADER}`];
      const { value, height } = await call(method.request.encode(message), header?.toString());
      response.setHeader("Grpc-Metadata-X-Cosmos-Block-Height", String(height));
      sendJson(response, 200, toProtoJson(method.response, method.response.decode(value), sdkOf(served)));
    } catch (error) {
      const { status, description } = statusOf(error);
      sendJson(response, HTTP_STATUS[status], { code: STATUS_CODES[status], message: description, details: [] });
    }
  });
}
