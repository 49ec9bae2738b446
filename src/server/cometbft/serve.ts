// A node whose consensus, mempool, blocks and RPC are those of a CometBFT that runs as this process's child.
import { setTimeout as sleep } from "node:timers/promises";
import type { StoredApp } from "../../app/stored-app.ts";
import { openRpcNode } from "../../client/rpc/node.ts";
import { DEFAULT_NODE_TIMEOUT } from "../../client/target.ts";
import { max } from "../../encoding/integer.ts";
import { freePort, LOOPBACK } from "../../engine/child.ts";
import { announceServer } from "../../engine/home-store.ts";
import { ExplainedError, hintsOf, messageOf } from "../../errors/explained-error.ts";
import type { Home } from "../../home/home.ts";
import { type Environment, type Overrides, SettingsFile } from "../../home/settings.ts";
import { homeKey } from "../../home/validator-keys.ts";
import type { Node } from "../../node/node.ts";
import type { Database } from "../../store/database/database.ts";
import { serveAbci } from "../abci/socket.ts";
import { answerNodeQuery } from "../api/endpoints.ts";
import { grpcServer } from "../api/grpc.ts";
import { restServer } from "../api/rest.ts";
import { openListener } from "../listen.ts";
import type { ServedApp } from "../served-chain.ts";
import type { ServerSettings } from "../settings.ts";
import { writeCometHome } from "./home.ts";
import { type CometBft, startCometBft } from "./program.ts";

interface CometNodeOptions {
  readonly home: Home;
  readonly app: StoredApp;
  readonly database: Database;
  readonly settings: ServerSettings;
  readonly program: string;
  readonly env: Environment;
  /** Of CometBFT's settings. */
  readonly overrides: Overrides;
  readonly log: (message: string) => void;
  /** Takes what must be undone when the node stops, in the opposite order. */
  readonly defer: (cleanup: () => unknown) => void;
  readonly interrupted: Promise<void>;
}

const POLL_MS = 50;

/** Where CometBFT's RPC listens, and how this process reaches it. It needs one even where the user wants none. */
async function rpcAddresses(home: Home, asked: string): Promise<{ laddr: string; url: string }> {
  if (new SettingsFile(home.configToml).text("rpc.tls_cert_file")) {
    throw new ExplainedError("icsd reaches its CometBFT by RPC, and cannot do so over TLS", [
      `Empty rpc.tls_cert_file in ${home.configToml}, and leave TLS to a proxy.`,
    ]);
  }
  const given = asked || `tcp://${LOOPBACK}:0`;
  const whole = given.includes("://") ? given : `tcp://${given}`;
  const laddr = whole.endsWith(":0") ? whole.replace(/0$/, String(await freePort())) : whole;
  const [first = ""] = laddr.split(",");
  return { laddr, url: first.replace(/\/\/(0\.0\.0\.0|\[::\])?:/, `//${LOOPBACK}:`) };
}

/** Another node may have the port, in which case this one is about to fail. */
async function untilAnswering(comet: CometBft, node: Node, id: string): Promise<boolean> {
  for (; comet.isRunning(); await sleep(POLL_MS)) {
    const status = await node.status().catch(() => undefined);
    if (status?.nodeInfo.defaultNodeId === id) return comet.isRunning();
  }
  return false;
}

function servedApp({ app, settings, log }: CometNodeOptions, rpc: Node, listeners: Set<() => void>): ServedApp {
  return {
    // CometBFT puts one query at a time to its app, so one that came from it cannot ask it another.
    node: { ...rpc, abciQuery: async (request) => app.query(request), sdk: () => app.current.blueprint.sdk },
    app: () => app,
    heights: () => ({ latest: app.height, earliest: max(1n, app.height - settings.chain.keepRecent) }),
    onBlock: (listener) => listeners.add(listener),
    settings,
    log,
  };
}

/** Runs the node until it is interrupted. If CometBFT ends before that, it fails with the cause. */
export async function runUnderCometBft(options: CometNodeOptions): Promise<void> {
  const { home, app, database, settings, log, defer } = options;
  const { laddr, url } = await rpcAddresses(home, settings.rpc.address);
  const rpc = await openRpcNode(url, DEFAULT_NODE_TIMEOUT, { retries: false });
  defer(rpc.close);
  const listeners = new Set<() => void>();
  const served = servedApp(options, rpc, listeners);

  let appFailure: unknown;
  const abci = await serveAbci({
    app,
    database,
    log,
    address: `tcp://${LOOPBACK}:0`,
    haltPoint: settings.chain.haltPoint,
    answerNodeQuery: (request) => answerNodeQuery(served, request),
    onCommit() {
      for (const listener of listeners) listener();
    },
    onFailure(error) {
      appFailure = error;
    },
  });
  defer(abci.close);
  for (const [name, { address }, server] of [
    ["gRPC", settings.grpc, grpcServer],
    ["REST", settings.rest, restServer],
  ] as const) {
    if (address === "") continue;
    const listener = await openListener(server(served), address, log);
    defer(listener.close);
    log(`Serving ${name} on ${listener.address}`);
  }

  const { address: id } = homeKey(home, "nodeKey");
  writeCometHome(home, { ...options.overrides, proxy_app: abci.address, "rpc.laddr": laddr });
  const comet = await startCometBft(options.program, { folder: home.cometBft, env: options.env, log });
  defer(comet.stop);

  const ending = Promise.race([options.interrupted, comet.ended]);
  if (await Promise.race([untilAnswering(comet, rpc, id), ending.then(() => false)])) {
    defer(announceServer(home, { rpc: url }));
    log(`Serving RPC on ${laddr}`);
  }
  const cause = await ending;
  if (cause === undefined) return;
  // CometBFT stops by itself when its app refuses a block.
  throw new ExplainedError(`CometBFT has stopped: ${appFailure ? messageOf(appFailure) : cause}`, hintsOf(appFailure));
}
