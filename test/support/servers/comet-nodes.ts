// Homes from `icsd init` that share a devnet's genesis and its validators' keys, and `icsd start` on them.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import type { TestContext } from "node:test";
import { binary } from "../cli/terminal.ts";
import { openDevnetTerminal } from "../devnets/devnet.ts";
import { eventually, somePorts, stop } from "./processes.ts";

export const unlessCometBft = !process.env.COMETBFT && "COMETBFT does not name a CometBFT binary";

/** The terminal's own home is the devnet, whose keyring signs for the nodes. */
export async function nodeHomes(names: readonly string[]) {
  const terminal = await openDevnetTerminal(
    `--validators ${names.length} --set app_state.provider.params.blocks_per_epoch=5`,
  );
  const { cwd, output, readFile, writeFile } = terminal;
  const [nodes, firstPort] = [[], somePorts()];
  for (const [index, name] of names.entries()) {
    await output(`init ${name} --home ${name}`);
    const key = index === 0 ? "priv_validator_key.json" : `validators/${name}.json`;
    writeFile(`${name}/config/priv_validator_key.json`, readFile(`home/config/${key}`));
    writeFile(`${name}/config/genesis.json`, readFile("home/config/genesis.json"));
    const config = readFile(`${name}/config/config.toml`)
      .replace("allow_duplicate_ip = false", "allow_duplicate_ip = true")
      .replace("addr_book_strict = true", "addr_book_strict = false")
      .replace('timeout_commit = "5s"', 'timeout_commit = "500ms"');
    writeFile(`${name}/config/config.toml`, config);
    const [p2p, rpc, rest] = [0, 1, 2].map((offset) => `127.0.0.1:${firstPort + 10 * index + offset}`);
    const id = (await output(`comet show-node-id --home ${name}`)).trim();
    const flags = `--p2p.laddr tcp://${p2p} --rpc.laddr tcp://${rpc} --grpc.enable=false --api.enable --api.address tcp://${rest}`;
    nodes.push({ home: join(cwd, name), peer: `${id}@${p2p}`, url: `tcp://${rpc}`, rest: `http://${rest}`, flags });
  }
  return { ...terminal, nodes };
}

/** In a process of its own, until the test ends. */
export function startNode(t: TestContext, { home, flags }, moreFlags = "", variables = {}) {
  const line = ["start", "--home", home, ...`${flags} ${moreFlags}`.trim().split(" ")];
  const env = { PATH: process.env.PATH, ICSD_COMETBFT: process.env.COMETBFT, ...variables };
  const child = spawn(process.execPath, [binary, ...line], { env });
  t.after(() => stop(child));
  let log = "";
  child.stderr.on("data", (text) => (log += text));
  const logged = (pattern: RegExp) =>
    eventually(`${pattern} in the log`, () => pattern.exec(log) ?? Promise.reject(log.slice(-1000)));
  return { child, logged, exited: once(child, "close") };
}

/** Each as its id and its command line. */
export const processesOn = (home: string): string[] =>
  execFileSync("ps", ["-ww", "-Ao", "pid=,args="], { encoding: "utf8" })
    .split("\n")
    .filter((line) => line.includes(home));
