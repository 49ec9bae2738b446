import { execFileSync, spawn } from "node:child_process";
import type { TestContext } from "node:test";
import { scratchFolder } from "../cli/terminal.ts";
import { openDevnetTerminal } from "../devnets/devnet.ts";
import { eventually, somePorts, stop } from "./processes.ts";

/** A Go daemon's node on a devnet's genesis, as its one validator. */
export async function startGoNode(t: TestContext, daemon: string, devnetFlags = "") {
  const terminal = await openDevnetTerminal(
    `--validators 1 --set app_state.provider.params.blocks_per_epoch=1000 ${devnetFlags}`,
  );
  const [home, port] = [scratchFolder(), somePorts()];
  const url = `tcp://127.0.0.1:${port}`;
  execFileSync(daemon, ["init", "source", "--home", home], { stdio: "ignore" });
  for (const name of ["genesis.json", "priv_validator_key.json"]) {
    terminal.writeFile(`${home}/config/${name}`, terminal.readFile(`home/config/${name}`));
  }
  const listeners = [
    "--rpc.laddr",
    url,
    "--p2p.laddr",
    `tcp://127.0.0.1:${port + 1}`,
    "--rpc.pprof_laddr=",
    "--grpc.enable=false",
  ];
  const env = { ...process.env, HOME: home };
  const config = `${home}/config/config.toml`;
  terminal.writeFile(config, terminal.readFile(config).replace(/^timeout_commit = .*/m, 'timeout_commit = "50ms"'));
  const node = spawn(daemon, ["start", "--home", home, "--minimum-gas-prices=0stake", ...listeners], {
    env,
    stdio: "ignore",
  });
  t.after(() => stop(node));
  await terminal.output(`config set client node ${url}`);
  await eventually("the node", async () => (await terminal.json("status")).sync_info.latest_block_height > 2);
  return { ...terminal, url };
}
