// @confio/relayer knows nothing of icsd: it checks headers, proofs, events and searches against what real chains serve.
import assert from "node:assert/strict";
import { type TestContext, test } from "node:test";
// Its index also loads its own test tools, which it does not install.
import { IbcClient } from "@confio/relayer/build/lib/ibcclient.js";
import { Link } from "@confio/relayer/build/lib/link.js";
import eventReaders from "@confio/relayer/build/lib/utils.js";
import { DirectSecp256k1HdWallet } from "@cosmjs/proto-signing";
import { GasPrice } from "@cosmjs/stargate";
import { Order } from "#proto/ibc/channel";
import type { ChainKind } from "../../src/app/blueprints.ts";
import { appStateOf } from "../../src/devnet/genesis/app-state.ts";
import { fromHex, fromUtf8 } from "../../src/encoding/bytes.ts";
import { localDenom } from "../../src/modules/transfer/denom.ts";
import { homeWith } from "../support/devnets/consumer-home.ts";
import { eventually, somePorts } from "../support/servers/processes.ts";

const BLOCK_MS = 100;

/** ibc-go 10 writes a packet's data and its acknowledgement only in hex, and this relayer reads only their older text. */
function teachHexEvents(t: TestContext): void {
  const asText = ({ key, value }) =>
    key.endsWith("_hex") ? { key: key.replace("_hex", ""), value: fromUtf8(fromHex(value)) } : { key, value };
  for (const name of ["parsePacketsFromTendermintEvents", "parseAcksFromTxEvents"]) {
    const read = eventReaders[name];
    t.mock.method(eventReaders, name, (events) =>
      read(events.map(({ type, attributes }) => ({ type, attributes: attributes.map(asText) }))),
    );
  }
}

/** A served chain with one validator, `me`, whose key the relayer has too. */
async function serve(t: TestContext, kind: ChainKind, prefix: string, chainId: string, port: number) {
  const home = await homeWith(prefix, await appStateOf(kind, { prefix }), { chainId, blockTime: "" });
  await home.output("genesis gentx me 5000000stake");
  await home.output("genesis collect-gentxs");
  const stop = new AbortController();
  const interrupted = new Promise<void>((resolve) => stop.signal.addEventListener("abort", () => resolve()));
  const flags = `--rpc.laddr tcp://127.0.0.1:${port} --grpc.enable=false --consensus.timeout_commit ${BLOCK_MS}ms`;
  const served = home.output(`start ${flags}`, { interrupted });
  t.after(() => {
    stop.abort();
    return served;
  });
  const url = `http://127.0.0.1:${port}`;
  await Promise.race([served, eventually("the server", () => home.output(`status --node ${url}`))]);
  const wallet = await DirectSecp256k1HdWallet.fromMnemonic(home.mnemonic, { prefix });
  const client = await IbcClient.connectWithSigner(url, wallet, home.address, {
    gasPrice: GasPrice.fromString("0.001stake"),
    estimatedBlockTime: BLOCK_MS,
    estimatedIndexerTime: 0,
    broadcastPollIntervalMs: 10,
  });
  return { ...home, url, client };
}

test("@confio/relayer opens a transfer channel between two served chains, and relays a transfer each way", async (t) => {
  teachHexEvents(t);
  const port = somePorts();
  const hub = await serve(t, "provider", "cosmos", "hub-1", port);
  const zone = await serve(t, "standalone", "pion", "zone", port + 1);
  const link = await Link.createWithNewConnections(hub.client, zone.client);
  const { src, dest } = await link.createChannel("A", "transfer", "transfer", Order.UNORDERED, "ics20-1");
  const voucher = localDenom({ base: "stake", trace: [dest] });
  const balance = async () =>
    (await zone.json(`query bank balance ${zone.address} ${voucher} --node ${zone.url}`)).balance.amount;
  const transfer = (from: typeof hub, channelId: string, to: typeof hub, coin: string) =>
    from.output(
      `tx ibc-transfer transfer transfer ${channelId} ${to.address} ${coin} --from me --node ${from.url} --wait -y`,
    );

  await transfer(hub, src.channelId, zone, "700stake");
  assert.equal((await link.relayAll()).packetsFromA, 1);
  assert.equal(await balance(), "700");

  await transfer(zone, dest.channelId, hub, `200${voucher}`);
  assert.equal((await link.relayAll()).packetsFromB, 1);
  assert.equal(await balance(), "500");
  assert.equal((await hub.json("query ibc-transfer total-escrow stake")).amount.amount, "500");
  for (const [chain, { channelId }] of [
    [hub, src],
    [zone, dest],
  ] as const) {
    assert.deepEqual((await chain.json(`query ibc channel packet-commitments transfer ${channelId}`)).commitments, []);
  }
});
