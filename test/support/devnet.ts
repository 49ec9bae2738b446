import { addressCodecs, governanceOf, PROVIDER_PREFIX } from "../../src/encoding/address.ts";
import { openTerminal } from "./terminal.ts";

export const GOVERNANCE = governanceOf(addressCodecs(PROVIDER_PREFIX));

/** A terminal whose home `devnet init` has made, on the fixed clock unless the flags say otherwise. */
export async function openDevnetTerminal(initFlags = "--block-time 5s") {
  const terminal = openTerminal();
  await terminal.output(`devnet init ${initFlags}`.trim());
  const json = async (line: string) => JSON.parse(await terminal.output(`${line} -o json`));
  /** Sends a transaction that must succeed in its block. */
  const send = (line: string) => json(`tx ${line} --gas 900000 --wait -y`);

  function createConsumer(spawnTime: string, name = "Pion") {
    const initialization_parameters = {
      initial_height: { revision_number: 1, revision_height: 1 },
      spawn_time: spawnTime,
      unbonding_period: 1_728_000_000_000_000,
      ccv_timeout_period: 2_419_200_000_000_000,
      transfer_timeout_period: 1_800_000_000_000,
      consumer_redistribution_fraction: "0.75",
      blocks_per_distribution_transmission: 1000,
      historical_entries: 10_000,
    };
    const metadata = { name, description: "A test chain", metadata: "{}" };
    terminal.writeFile("consumer.json", JSON.stringify({ chain_id: "pion-1", metadata, initialization_parameters }));
    return send("provider create-consumer consumer.json --from operator");
  }

  return { ...terminal, json, send, createConsumer, status: () => json("devnet status") };
}
