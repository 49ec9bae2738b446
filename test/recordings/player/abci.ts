// A client of the ABCI 2.0 socket protocol (CometBFT 0.38).
import { spawn } from "node:child_process";
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { text } from "node:stream/consumers";
import { binary } from "../../support/cli/terminal.ts";
import { eventually, stop } from "../../support/servers/processes.ts";
import { decode, encode, readVarint, timestamp, varint } from "./wire.ts";

const validatorUpdate = (m) => ({ pub_key: m.one(1).bytes(1).toString("base64"), power: m.int(2) });
const event = (m) => ({
  type: m.text(1),
  attributes: m.many(2).map((a) => ({ key: a.text(1), value: a.text(2), index: a.int(3) === 1 })),
});
const txResult = (m) => ({
  code: m.int(1),
  data: m.bytes(2).toString("base64"),
  log: m.text(3),
  gas_wanted: m.int(5),
  gas_used: m.int(6),
  events: m.many(7).map(event),
  codespace: m.text(8),
});

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Starts the built program as an app alone, and connects to it. */
async function serve(home, env) {
  const port = await freePort();
  const line = `start --with-comet=false --transport socket --address tcp://127.0.0.1:${port} --log_level error --minimum-gas-prices 0stake`;
  const child = spawn(process.execPath, [binary, ...line.split(" "), "--home", home], {
    env: { ...process.env, ...env },
    stdio: ["ignore", "ignore", "pipe"],
  });
  const log = text(child.stderr);
  try {
    const socket = await eventually("the app to listen", async () => {
      const attempt = connect(port, "127.0.0.1");
      await once(attempt, "connect");
      return attempt;
    });
    return { child, socket, log };
  } catch (error) {
    await stop(child);
    throw new Error(await log, { cause: error });
  }
}

export async function startApp(home, env) {
  const { child, socket, log } = await serve(home, env);
  const waiting = [];
  let buffer = Buffer.alloc(0);
  socket.setNoDelay(true);
  socket.on("close", async () => {
    await stop(child);
    const said = (await log).slice(-2000);
    for (const { reject } of waiting.splice(0)) reject(new Error(`the app hung up: ${said}`));
  });
  socket.on("data", (chunk) => {
    buffer = Buffer.concat([buffer, chunk]);
    for (let head = readVarint(buffer, 0); head; head = readVarint(buffer, 0)) {
      const end = head[1] + Number(head[0]);
      if (buffer.length < end) return;
      const [[kind, body]] = decode(buffer.subarray(head[1], end)).fields;
      buffer = buffer.subarray(end);
      if (kind === 1) waiting.shift()?.reject(new Error(`ABCI exception: ${decode(body).text(1)}`));
      else if (kind !== 3) waiting.shift().resolve(decode(body));
    }
  });
  const frame = (message) => [varint(message.length), message];
  const call = (kind, request) =>
    new Promise((resolve, reject) => {
      waiting.push({ resolve, reject });
      socket.write(Buffer.concat([...frame(encode({ [kind]: request })), ...frame(encode({ 2: {} }))]));
    });

  return {
    stop() {
      socket.destroy();
      return stop(child);
    },
    async initChain(genesis, time) {
      const { block, evidence } = genesis.consensus.params;
      const params = {
        1: { 1: BigInt(block.max_bytes), 2: BigInt(block.max_gas) },
        2: {
          1: BigInt(evidence.max_age_num_blocks),
          2: timestamp(BigInt(evidence.max_age_duration)),
          3: BigInt(evidence.max_bytes),
        },
        3: { 1: "ed25519" },
        4: {},
        5: {},
      };
      const reply = await call(5, {
        1: timestamp(time),
        2: genesis.chain_id,
        3: params,
        5: JSON.stringify(genesis.app_state),
        6: 1,
      });
      return reply.many(2).map(validatorUpdate);
    },
    async finalizeBlock(request) {
      const reply = await call(20, request);
      return {
        tx_results: reply.many(2).map(txResult),
        validator_updates: reply.many(3).map(validatorUpdate),
        app_hash: reply.bytes(5),
      };
    },
    commit: () => call(11, {}),
    async query(path, data, height = 0) {
      const reply = await call(6, { 1: data, 2: path, 3: height });
      return {
        code: reply.int(1),
        log: reply.text(3),
        value: reply.bytes(7),
        height: reply.int(9),
        codespace: reply.text(10),
      };
    },
  };
}
