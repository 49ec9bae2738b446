import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { createInterface } from "node:readline";
import { type TestContext, test } from "node:test";
import { holdStore } from "../../src/engine/home-store.ts";
import { homeAt } from "../../src/home/home.ts";
import { openListener } from "../../src/server/listen.ts";
import { binary } from "../support/cli/terminal.ts";
import { openDevnetTerminal } from "../support/devnets/devnet.ts";
import { eventually } from "../support/servers/processes.ts";
import { askHttp, serveDevnet } from "../support/servers/server.ts";

const RECORD = "home/data/server.json";
const FREE_PORTS = "--rpc.laddr tcp://127.0.0.1:0 --grpc.address 127.0.0.1:0";
const BOB = "cosmos1zpard0gm3fdvnstydjckgs8ufz802mrcrwnvfw";

async function startProcess(context: TestContext, home: string) {
  const child = spawn(process.execPath, [binary, "start", "--home", home, ...FREE_PORTS.split(" ")], { env: {} });
  context.after(() => child.kill("SIGKILL"));
  for await (const line of createInterface({ input: child.stderr })) if (line.startsWith("At height")) return child;
  throw new Error("icsd start ended before it served");
}

test("fifty commands at once all land, although they share keys", async (context) => {
  const node = await serveDevnet(context);
  const sent = await Promise.all(
    Array.from({ length: 50 }, (_, index) => node.send(`bank send ${index % 5 ? "alice" : "carol"} ${BOB} 1stake`)),
  );
  assert.equal(new Set(sent.map(({ height }) => height)).size, 50);
  assert.equal(await node.height(), 51);
});

test("devnet commands and impersonation go to the server, and fail as they do without one", async (context) => {
  const [node, alone] = [await serveDevnet(context), await openDevnetTerminal()];
  await node.output("devnet snapshot early");
  assert.equal((await node.json("devnet advance --blocks 3")).height, "4");
  assert.equal((await node.send(`bank send ${BOB} ${BOB} 1stake --impersonate ${BOB}`)).height, "5");
  assert.equal(await node.height(), 5);
  await node.output("devnet revert early");
  assert.equal((await askHttp(`${node.rest}/cosmos/base/node/v1beta1/status`)).json().height, "1");
  for (const line of ["devnet down nobody", "query block --type=height 9"]) {
    assert.equal(await node.failure(line), await alone.failure(line));
  }
});

test("the commands' port answers only to its secret, and never to a page", async (context) => {
  const node = await serveDevnet(context, { origins: ["*"] });
  const { commandPort } = JSON.parse(node.readFile(RECORD));
  const body = JSON.stringify({ time: "0s", blocks: 1 });
  assert.equal((await askHttp(`${commandPort}0/operations/advance`, { body })).status, 404);
  const fromPage = await askHttp(`${commandPort}/operations/advance`, {
    body,
    headers: { origin: "https://other.example" },
  });
  assert.match(fromPage.text, /^this port is for callers on this machine's loopback only/);
  assert.match(
    (await askHttp(`${commandPort}/operations/constructor`, { body })).json().error,
    /no operation constructor$/,
  );
  assert.equal(await node.height(), 1);
});

test("a stale record sends no command to whoever has its port now", async (context) => {
  const terminal = await openDevnetTerminal();
  const heard: unknown[] = [];
  const stranger = createServer(({ method }, response) =>
    response.end(`{"home":"/another","n":${heard.push(method)}}`),
  );
  const { address, close } = await openListener(stranger, "127.0.0.1:0", assert.fail);
  context.after(close);

  const database = await holdStore(homeAt(terminal.home));
  terminal.writeFile(RECORD, JSON.stringify({ pid: process.pid, commandPort: address.replace("tcp", "http") }));
  const advanced = terminal.json("devnet advance");
  await once(stranger, "request");
  await database.close();
  assert.equal((await advanced).height, "2");
  assert.deepEqual(new Set(heard), new Set(["GET"]));
});

for (const signal of ["SIGTERM", "SIGKILL"] as const) {
  test(`${signal} loses nothing, and blocks nobody`, async (context) => {
    const terminal = await openDevnetTerminal();
    const child = await startProcess(context, terminal.home);
    const { txhash } = await terminal.send(`bank send alice ${BOB} 1stake`);
    assert.match(await terminal.failure(`start ${FREE_PORTS}`), new RegExp(`\\(process ${child.pid}\\) is serving`));
    child.kill(signal);
    assert.deepEqual(await once(child, "exit"), signal === "SIGTERM" ? [0, null] : [null, signal]);
    assert.equal((await terminal.json(`query tx ${txhash}`)).height, "2");
  });
}

test("on the wall clock blocks come by themselves, and a halt is logged", async (context) => {
  const node = await serveDevnet(context, { initFlags: "", settings: { "consensus.timeout_commit": "10ms" } });
  await eventually("block 4", async () => (await node.height()) >= 4);
  for (const name of ["alice", "bob"]) await node.output(`devnet down ${name}`);
  await eventually("the halt", () => node.log.some((line) => line.startsWith("Making no blocks")));
  const halted = await node.height();
  await node.output("devnet up bob");
  await eventually("the next block", async () => (await node.height()) > halted);
  assert.equal(node.log.filter((line) => line.startsWith("Making no blocks")).length, 1);
});

test("start names what has no effect, and what is wrong", async (context) => {
  const terminal = await openDevnetTerminal();
  const interrupted = Promise.resolve();
  await terminal.output("config set config p2p.pex false --skip-validate");
  const { stderr } = await terminal.run(`start ${FREE_PORTS} --p2p.laddr x --grpc-web.enable=false`, { interrupted });
  assert.deepEqual(stderr.trimEnd().split("\n").slice(-2), [
    "These flags have no effect here: --grpc-web.enable, --p2p.laddr",
    "These settings have no effect here: p2p.pex",
  ]);
  const taken = (await serveDevnet(context)).grpc;
  assert.match(await terminal.failure(`start --rpc.laddr 127.0.0.1:0 --grpc.address ${taken}`), /already in use/);
  assert.match(await terminal.failure(`start ${FREE_PORTS} --consensus.timeout_commit x`), /Correct --consensus/);
  assert.equal((await terminal.status()).height, "1");
});

test("a chain stops short of its halt height, answers queries there, and takes no transaction", async (context) => {
  const node = await serveDevnet(context, { settings: { "halt-height": "4" } });
  const halted = /^Error: halt per configuration height 4 time 0\n {2}To go on, leave out --halt-height/;
  assert.match(await node.failure("devnet advance --blocks 9"), halted);
  assert.match(await node.failure(`tx bank send alice ${BOB} 1stake -y --quiet`), halted);
  assert.equal(await node.height(), 3);
});

test("app.toml's halt time holds with no server too, until it is taken away", async () => {
  const terminal = await openDevnetTerminal();
  const thirdBlock = Date.parse("2025-01-01T00:00:10Z") / 1000;
  await terminal.output(`config set app halt-time ${thirdBlock}`);
  assert.match(await terminal.failure("devnet advance --blocks 9"), new RegExp(`height 0 time ${thirdBlock}\n`));
  assert.equal((await terminal.status()).height, "2");
  await terminal.output("config set app halt-time 0");
  assert.equal((await terminal.json("devnet advance")).height, "3");
});
