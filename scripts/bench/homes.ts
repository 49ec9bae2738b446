import { spawn } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type DaemonName, REFERENCE } from "../../src/home/daemon.ts";
import { icsd, run, scratch } from "./timing.ts";

const METADATA = { name: "Pion", description: "A test chain", metadata: "{}" };
const CREATE = "tx provider create-consumer consumer.json --gas 900000";
writeFileSync(join(scratch, "consumer.json"), JSON.stringify({ chain_id: "pion-1", metadata: METADATA }));

export const QUERY = "query provider consumer-chain 0";
export const OPT_IN = "tx provider opt-in 0 --from alice -y -o json";

/** The price that `gaiad init` sets. */
export const feeOn = (daemon: DaemonName): string => (daemon === "gaiad" ? " --gas-prices 1stake" : "");

/** Registers all the consumers in one transaction, by repeating its message. */
export function makeDevnet(home: string, { consumers = 1, blocks = 1, daemon = REFERENCE as DaemonName } = {}): string {
  run(icsd, `devnet init --as ${daemon} --denom stake --home ${home}`);
  const tx = JSON.parse(run(icsd, `${CREATE}${feeOn(daemon)} --from operator --generate-only --home ${home}`));
  tx.body.messages = Array(consumers).fill(tx.body.messages[0]);
  tx.auth_info.fee.gas_limit = `${consumers * 900_000}`;
  writeFileSync(join(scratch, "tx.json"), JSON.stringify(tx));
  run(icsd, `tx sign tx.json --from operator --output-document signed.json --home ${home}`);
  run(icsd, `tx broadcast signed.json --wait --home ${home}`);
  run(icsd, `devnet advance --blocks ${blocks} --home ${home}`);
  return home;
}

function retry(work: () => unknown): void {
  for (let tries = 100; ; tries--) {
    try {
      work();
      return;
    } catch (error) {
      if (tries === 0) throw error;
    }
  }
}

/** A one-validator chain of a Go daemon on loopback, with one consumer. Its home has the daemon's name. */
export function startDaemon(daemon: DaemonName, binary: string): { awaitTx(broadcast: string): void; stop(): void } {
  const port = 20_000 + (process.pid % 10_000) + (daemon === REFERENCE ? 0 : 2);
  const call = (line: string) => run(binary, `${line} --home ${daemon}`);
  const awaitTx = (broadcast: string) => {
    const { code, txhash, raw_log: log } = JSON.parse(broadcast);
    if (code !== 0) throw new Error(`${daemon} refused a transaction: ${log}`);
    retry(() => call(`query tx --type=hash ${txhash}`));
  };
  call("init node --chain-id provider");
  call("config set client keyring-backend test");
  call("config set client chain-id provider");
  call(`config set client node tcp://127.0.0.1:${port}`);
  call(`genesis add-genesis-account ${JSON.parse(call("keys add alice --output json")).address} 10000000000stake`);
  call("genesis gentx alice 500000000stake --chain-id provider");
  call("genesis collect-gentxs");
  const config = join(scratch, daemon, "config/config.toml");
  writeFileSync(config, readFileSync(config, "utf8").replace(/^timeout_commit = .*/m, 'timeout_commit = "1s"'));

  const listeners = `--rpc.laddr tcp://127.0.0.1:${port} --p2p.laddr tcp://127.0.0.1:${port + 1} --rpc.pprof_laddr= --grpc.enable=false`;
  const node = spawn(binary, `start --home ${daemon} --minimum-gas-prices=0stake ${listeners}`.split(" "), {
    cwd: scratch,
    stdio: "ignore",
  });
  const stop = () => void node.kill("SIGKILL");
  process.on("exit", stop);
  retry(() => call("query provider params"));
  awaitTx(call(`${CREATE}${feeOn(daemon)} --from alice -y -o json`));
  return { awaitTx, stop };
}
