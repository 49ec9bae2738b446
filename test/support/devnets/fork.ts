// What every fork must do, whatever its source is.
import assert from "node:assert/strict";
import { Tx } from "#proto/cosmos/tx";
import { App } from "../../../src/app/app.ts";
import { providerChain } from "../../../src/app/provider.ts";
import { toBase64 } from "../../../src/encoding/bytes.ts";
import { fromProtoJson } from "../../../src/encoding/json/from-proto.ts";
import { holdStore } from "../../../src/engine/home-store.ts";
import { homeAt } from "../../../src/home/home.ts";
import { IMPERSONATION } from "../../../src/tx/transaction.ts";
import { openTerminal } from "../cli/terminal.ts";

export type Fork = Awaited<ReturnType<typeof openFork>>;

export async function openFork(url: string, flags = "--block-time 1s") {
  const terminal = openTerminal();
  const json = async (line: string) => JSON.parse(await terminal.output(`${line} -o json`));
  const { fork: made } = await json(`devnet init --fork ${url} ${flags}`.trim());

  /** Looks at the fork's latest state. */
  async function inspect(look) {
    await json("devnet status");
    const database = await holdStore(homeAt(terminal.home));
    try {
      return look(new App(providerChain, database));
    } finally {
      await database.close();
    }
  }

  const send = (line: string) => json(`tx ${line} --gas 900000 --wait -y`);
  const rules = providerChain.modules.flatMap((module) => Object.values(module.invariants ?? {}));
  const violations = () => inspect((app) => rules.flatMap((rule) => [...rule(app.view())]));
  return { ...terminal, url, made, json, send, inspect, violations };
}

/** Every query of the provider's but those about the clock, and the validators. Gives how many were answered. */
export async function assertAnswersAsSource({ json, run, url, made }: Fork): Promise<number> {
  const atSource = `--node ${url} --height ${made.height}`;
  const { chains } = await json(`query provider list-consumer-chains ${atSource}`);
  const lines = ["params", "list-consumer-chains", "registered-consumer-reward-denoms"];
  for (const { consumer_id: id, client_id } of chains) {
    const ofConsumer = ["consumer-chain", "consumer-genesis", "consumer-genesis-time", "consumer-validators"];
    const ofValidators = ["consumer-opted-in-validators", "all-pairs-valconsensus-address"];
    lines.push(...[...ofConsumer, ...ofValidators].map((name) => `${name} ${id}`));
    if (client_id) lines.push(`consumer-id-from-client-id ${client_id}`);
    const { pair_val_con_addr: pairs } = await json(`query provider all-pairs-valconsensus-address ${id} ${atSource}`);
    for (const { provider_address: validator, consumer_address } of pairs) {
      lines.push(`has-to-validate ${validator}`, `validator-provider-key ${id} ${consumer_address}`);
      lines.push(`validator-consumer-key ${id} ${validator}`, `validator-consumer-commission-rate ${id} ${validator}`);
    }
  }
  let answered = 0;
  for (const line of [...lines.map((line) => `query provider ${line}`), "query staking validators"]) {
    const [here, there] = [await run(line), await run(`${line} ${atSource}`)];
    assert.deepEqual([here.exitCode, here.stdout], [there.exitCode, there.stdout], line);
    if (here.exitCode === 0) answered++;
  }
  return answered;
}

/** A validator of consumer 0 assigns a key and gains stake, and two epochs pass. */
export async function assertLivesOn({ json, send }: Fork): Promise<void> {
  const phases = async () => (await json("query provider list-consumer-chains")).chains.map(({ phase }) => phase);
  const members = async () => (await json("query provider consumer-validators 0")).validators;
  const [before, [{ provider_operator_address: operator, consumer_power }]] = [await phases(), await members()];
  const key = toBase64(Buffer.alloc(32, 9));
  const keyJson = `{"@type":"/cosmos.crypto.ed25519.PubKey","key":"${key}"}`;
  await send(`provider assign-consensus-key 0 ${keyJson} --impersonate ${operator}`);
  await json("devnet advance --to epoch");
  await send(`staking delegate ${operator} 5000000stake --from operator`);
  await json("devnet advance --to epoch");

  const member = (await members()).find(({ provider_operator_address }) => provider_operator_address === operator);
  assert.deepEqual([member.consumer_key.ed25519, Number(member.consumer_power)], [key, Number(consumer_power) + 5]);
  assert.equal(before[0], "CONSUMER_PHASE_LAUNCHED");
  assert.deepEqual(await phases(), before);
}

/** A transfer at the sequence that follows a gentx, with the mark of impersonation for its signature. */
export async function impersonatedTransfer({ json, output }, from = "dave"): Promise<Uint8Array> {
  const tx = await json(`tx bank send ${from} ${(await output("keys show bob -a")).trim()} 1stake --generate-only`);
  tx.auth_info.signer_infos = [{ mode_info: { single: { mode: "SIGN_MODE_DIRECT" } }, sequence: "1" }];
  return Tx.encode({ ...fromProtoJson(Tx, tx), signatures: [IMPERSONATION] });
}

/** Straight to a node, for what icsd's own client would not send. */
export async function postTx(url: string, tx: Uint8Array) {
  const body = JSON.stringify({ jsonrpc: "2.0", id: 0, method: "broadcast_tx_sync", params: { tx: toBase64(tx) } });
  return (await (await fetch(url.replace("tcp:", "http:"), { method: "POST", body })).json()).result;
}
