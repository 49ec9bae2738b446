import { addressCodecs, governanceOf, PROVIDER_PREFIX } from "../../../src/crypto/address.ts";
import { openTerminal } from "../cli/terminal.ts";
import { consumerFile } from "../files/consumer-file.ts";

export const GOVERNANCE = governanceOf(addressCodecs(PROVIDER_PREFIX));

/** A terminal whose home `devnet init` has made, on the fixed clock unless the flags say otherwise. */
export async function openDevnetTerminal(initFlags = "--block-time 5s") {
  const terminal = openTerminal();
  await terminal.output(`devnet init ${initFlags}`.trim());
  const json = async (line: string) => JSON.parse(await terminal.output(`${line} -o json`));
  /** Sends a transaction that must succeed in its block. */
  const send = (line: string) => json(`tx ${line} --gas 900000 --wait -y`);

  function createConsumer(spawnTime: string, name = "Pion") {
    terminal.writeFile("consumer.json", JSON.stringify(consumerFile({ spawn_time: spawnTime }, { name })));
    return send("provider create-consumer consumer.json --from operator");
  }

  return { ...terminal, json, send, createConsumer, status: () => json("devnet status") };
}
