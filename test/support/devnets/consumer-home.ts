import { stringifyJson } from "../../../src/encoding/json/stringify.ts";
import { openTerminal } from "../cli/terminal.ts";

const GENESIS = "home/config/genesis.json";

/** A home whose genesis has this app state, and coins for the key `me`. An empty `blockTime` is the wall clock. */
export async function homeWith(
  prefix: string,
  appState: object,
  { chainId = "pion-1", initialHeight = 1n, blockTime = "5s" } = {},
) {
  const terminal = openTerminal({ ICSD_KEYRING_BACKEND: "test", ICSD_BLOCK_TIME: blockTime });
  await terminal.output(`init node --chain-id ${chainId} --initial-height ${initialHeight}`);
  await terminal.output(`config set client bech32_prefix ${prefix}`);
  terminal.writeFile(GENESIS, stringifyJson({ ...JSON.parse(terminal.readFile(GENESIS)), app_state: appState }));
  const json = async (line: string) => JSON.parse(await terminal.output(`${line} -o json`));
  const { address, mnemonic } = await json("keys add me");
  await terminal.output("genesis add-genesis-account me 1000000000stake");
  return { ...terminal, json, address, mnemonic };
}
