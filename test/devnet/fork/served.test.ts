import assert from "node:assert/strict";
import { once } from "node:events";
import { connect } from "node:net";
import { type TestContext, test } from "node:test";
import { CheckTxType } from "#proto/tendermint/abci";
import { Request, Response } from "#proto/tendermint/abci-socket";
import { FrameReader, toFrame } from "../../../src/encoding/protobuf/frames.ts";
import { openDevnetTerminal } from "../../support/devnets/devnet.ts";
import {
  assertAnswersAsSource,
  assertLivesOn,
  impersonatedTransfer,
  openFork,
  postTx,
} from "../../support/devnets/fork.ts";
import { eventually, somePorts } from "../../support/servers/processes.ts";

/** Runs `icsd start` in this process until the test ends. */
async function start(t: TestContext, { run }, flags: string, isUp: () => Promise<unknown>) {
  let interrupt = () => {};
  const running = run(`start ${flags}`, { interrupted: new Promise((resolve) => (interrupt = resolve)) });
  t.after(() => {
    interrupt();
    return running;
  });
  await eventually("icsd start", isUp);
}

async function serve(t: TestContext, terminal): Promise<string> {
  const url = `tcp://127.0.0.1:${somePorts()}`;
  const flags = `--rpc.laddr ${url} --grpc.enable=false --consensus.timeout_commit 20ms`;
  await start(t, terminal, flags, () => terminal.output(`status --node ${url}`));
  return url;
}

test("a running icsd is forked, and a served fork impersonates for its own commands only", async (t) => {
  const source = await openDevnetTerminal("--set app_state.provider.params.blocks_per_epoch=500");
  await source.createConsumer("2200-01-01T00:00:00Z");
  for (const name of ["alice", "bob"]) await source.send(`provider opt-in 0 --from ${name}`);
  await source.json("devnet advance --to spawn");
  const fork = await openFork(await serve(t, source));
  assert.ok((await assertAnswersAsSource(fork)) > 8);

  const url = await serve(t, fork);
  await assertLivesOn(fork);
  const { code, log } = await postTx(url, await impersonatedTransfer(fork));
  assert.deepEqual([code, log], [4, "an impersonated transaction is taken only from --impersonate: unauthorized"]);
});

test("on the ABCI socket, a devnet's app takes no impersonation", async (t) => {
  const [terminal, port] = [await openDevnetTerminal(), somePorts()];
  const tx = await impersonatedTransfer(terminal);
  await terminal.status();
  async function check() {
    const socket = connect(port, "127.0.0.1");
    socket.write(toFrame(Request.encode({ checkTx: { tx, type: CheckTxType.NEW } })));
    const [chunk] = await once(socket, "data").finally(() => socket.destroy());
    return Response.decode(new FrameReader().read(chunk)[0]).checkTx;
  }
  await start(t, terminal, `--with-comet=false --address tcp://127.0.0.1:${port}`, check);
  assert.match((await check()).log, /^signature verification failed/);
});
