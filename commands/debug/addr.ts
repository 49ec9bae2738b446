import { Args, Command } from "../../src/cli/framework/command.ts";
import { type AddressCodecs, encodeBech32 } from "../../src/crypto/address.ts";
import { fromHex, type Hex, toHex } from "../../src/encoding/bytes.ts";
import { ExplainedError, messageOf } from "../../src/errors/explained-error.ts";

export default class Addr extends Command {
  static override summary = "Show an address in hex, and under each of the chain's prefixes";
  static override examples = ["icsd debug addr $(icsd keys show alice -a)"];
  static override args = { address: Args.string({ required: true, description: "An address, in hex or bech32" }) };

  async run(): Promise<void> {
    const { args } = await this.parse(Addr);
    const { io, context } = this;
    const { account, operator, consensus } = context.addresses;
    const hex = readAddress(args.address, context.addresses);
    io.print(`Address: [${fromHex(hex).join(" ")}]`);
    io.print(`Address (hex): ${hex.toUpperCase()}`);
    for (const [role, { prefix }] of Object.entries({ Acc: account, Val: operator, Con: consensus })) {
      io.print(`Bech32 ${role}: ${hex && encodeBech32(prefix, hex)}`);
    }
  }
}

function readAddress(text: string, { account, operator, consensus }: AddressCodecs): Hex {
  const readers = {
    hex: () => toHex(fromHex(text)),
    "bech32 acc": account.parseWithPlainError,
    "bech32 val": operator.parseWithPlainError,
    "bech32 con": consensus.parseWithPlainError,
  };
  const faults: string[] = [];
  for (const [form, read] of Object.entries(readers)) {
    try {
      return read(text);
    } catch (error) {
      faults.push(`${form}: ${messageOf(error)}`);
    }
  }
  throw new ExplainedError(`expected hex or bech32. Got errors: ${faults.join(", ")}`, [
    "For another chain's address, use: icsd debug bech32-convert ADDRESS",
  ]);
}
