import { MsgSubmitProposal, TextProposal } from "#proto/cosmos/gov-legacy";
import { Command, Flags } from "../../../src/cli/framework/command.ts";
import { readDocument } from "../../../src/cli/input/documents/document.ts";
import { adviseOnNotes } from "../../../src/cli/input/documents/notes.ts";
import { structOf } from "../../../src/cli/input/documents/struct-file.ts";
import { txFlags } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";
import { parseCoins } from "../../../src/encoding/coins.ts";
import { pack } from "../../../src/encoding/protobuf/any.ts";
import { ExplainedError, failIn } from "../../../src/errors/explained-error.ts";

const FIELDS = ["title", "description", "type", "deposit"] as const;

type Draft = Record<(typeof FIELDS)[number], string>;

const ONLY_TEXT = "Only a text proposal can be made this way. For any other, use `tx gov submit-proposal`.";

export default class SubmitLegacyProposal extends Command {
  static override summary = "Propose a text, which changes nothing if it passes";
  static override examples = [
    "icsd tx gov submit-legacy-proposal --type text --title Signal --description Agreed --deposit 10000000stake --from alice",
  ];
  static override flags = {
    ...txFlags,
    type: Flags.string({ default: "", description: "Must be text" }),
    title: Flags.string({ default: "", description: "The proposal's title" }),
    description: Flags.string({ default: "", description: "The proposal's text" }),
    deposit: Flags.string({ default: "", description: "The first deposit" }),
    proposal: Flags.string({ default: "", description: "A JSON file with those four fields, in place of the flags" }),
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(SubmitLegacyProposal);
    const sender = await senderOf(this.context, flags);
    const { title, description, type, deposit } = await this.#draft(flags, flags.proposal).catch(
      failIn("failed to parse proposal"),
    );
    const initialDeposit = parseCoins(deposit);
    if (type.toLowerCase() !== "text") {
      throw new ExplainedError(`failed to create proposal content: unknown proposal type ${type}`, [ONLY_TEXT]);
    }
    await sender.send(MsgSubmitProposal, {
      content: pack(TextProposal, { title, description }),
      initialDeposit,
      proposer: sender.address,
    });
  }

  async #draft(typed: Draft, path: string): Promise<Draft> {
    const clash = path && FIELDS.find((name) => typed[name] !== "");
    if (clash) throw new Error(`--${clash} flag provided alongside --proposal, which is a noop`);
    const draft = path ? await this.#read(path) : { ...typed, type: /^[Tt]ext$/.test(typed.type) ? typed.type : "" };
    const missing = (["type", "title", "description"] as const).find((name) => draft[name] === "");
    if (missing) throw new ExplainedError(`proposal ${missing} is required`, missing === "type" ? [ONLY_TEXT] : []);
    return draft;
  }

  async #read(path: string): Promise<Draft> {
    const file = structOf(await readDocument(this.io, path), "legacyProposal", FIELDS);
    adviseOnNotes(this.io, file);
    const { text } = file;
    return { title: text("title"), description: text("description"), type: text("type"), deposit: text("deposit") };
  }
}
