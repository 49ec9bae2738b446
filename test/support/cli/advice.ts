import { sha256 } from "../../../src/crypto/hash.ts";
import { toBase64 } from "../../../src/encoding/bytes.ts";
import { validatorKeyFromSeed } from "../../../src/home/validator-keys.ts";
import { openDevnetTerminal } from "../devnets/devnet.ts";

/** A consensus key in base64 that follows from its name. */
export const keyNamed = (name: string): string => toBase64(validatorKeyFromSeed(sha256(`own key ${name}`)).publicKey);

export const lines = (...texts: string[]): string => `${texts.join("\n")}\n`;

/** A devnet on the fixed clock, with short ways to register consumers and to hear what a command would be told. */
export async function openProvider(initFlags = "") {
  const devnet = await openDevnetTerminal(`--block-time 5s ${initFlags}`);
  const show = async (name: string, flags = "") => (await devnet.output(`keys show ${name} -a${flags}`)).trim();
  return {
    ...devnet,
    addressOf: (name: string) => show(name),
    operatorOf: (name: string) => show(name, " --bech val"),
    /** Takes the flags of `consumer new`. */
    async register(flags = "--spawn-time 2d") {
      await devnet.output(`consumer new --overwrite --consumer-chain-id pion-1 ${flags}`);
      await devnet.send("provider create-consumer consumer.json --from operator");
    },
    /** The stderr of a `tx provider` command that sends nothing. */
    adviceOn: async (line: string) => (await devnet.run(`tx provider ${line} --generate-only`)).stderr,
    async optIn(id: number, ...names: string[]) {
      for (const name of names) await devnet.send(`provider opt-in ${id} --from ${name}`);
    },
  };
}
