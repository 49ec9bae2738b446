import { MsgCreateConsumer, MsgUpdateConsumer } from "#proto/ccv/provider-tx";
import { checkMessage } from "../../app/router.ts";
import { buildTx } from "../../client/tx/build.ts";
import { isJsonObject } from "../../encoding/json/value.ts";
import { type Any, pack } from "../../encoding/protobuf/any.ts";
import { hintsOf, messageOf } from "../../errors/explained-error.ts";
import { type Finding, settle } from "../../survey/advice/finding.ts";
import { checkDefaultGas } from "../../survey/advice/gas.ts";
import { checksOf } from "../../survey/advice/messages.ts";
import type { WrittenFields } from "../../survey/advice/written.ts";
import { ProviderView } from "../../survey/view.ts";
import type { Daemon } from "../framework/daemon.ts";
import type { Directory } from "../input/directory.ts";
import { type Document, readDocument } from "../input/documents/document.ts";
import { type MessageFile, readGoMessage } from "../input/documents/message-reader.ts";
import { describeNotes, type FileNote } from "../input/documents/notes.ts";
import { refuseLegacyProposal } from "../input/proposals/legacy-proposal.ts";
import { proposalIn } from "../input/proposals/proposal-file.ts";
import { withListedAddresses, withListedAddressesIn } from "../input/validator-lists.ts";

/** `consumer check -o json`. */
export type Verdict = Awaited<ReturnType<typeof checkFile>>;

interface Contents {
  readonly kind: "create-consumer" | "update-consumer" | "proposal";
  readonly messages: readonly Any[];
  readonly notes: readonly FileNote[];
  readonly written?: WrittenFields;
}

const errorFrom = (error: unknown): Finding => ({ level: "error", text: messageOf(error), hints: hintsOf(error) });

const hasMember = ({ json }: Document, name: RegExp) =>
  isJsonObject(json) && Object.keys(json).some((key) => name.test(key));

const describing = ({ notes, fields }: MessageFile<unknown>) => ({ notes, written: fields });

async function contentsOf(directory: Directory, document: Document, sender: string): Promise<Contents> {
  refuseLegacyProposal(document);
  if (hasMember(document, /^messages$/i)) {
    const { proposal, notes } = proposalIn(document);
    const messages = await Promise.all(proposal.messages.map((message) => withListedAddressesIn(directory, message)));
    return { kind: "proposal", messages, notes };
  }
  if (hasMember(document, /^(consumer_?id|new_?(owner_?address|chain_?id))$/i)) {
    const file = readGoMessage(MsgUpdateConsumer, document);
    const message = { ...(await withListedAddresses(directory, file.message)), owner: sender };
    return { kind: "update-consumer", messages: [pack(MsgUpdateConsumer, message)], ...describing(file) };
  }
  const file = readGoMessage(MsgCreateConsumer, document);
  const message = { ...(await withListedAddresses(directory, file.message)), submitter: sender };
  return { kind: "create-consumer", messages: [pack(MsgCreateConsumer, message)], ...describing(file) };
}

async function checkForm(daemon: Daemon, message: Any): Promise<Finding[]> {
  const blueprint = await daemon.blueprint();
  try {
    checkMessage(blueprint, message);
    return [];
  } catch (error) {
    return [errorFrom(error)];
  }
}

async function review(
  daemon: Daemon,
  view: ProviderView,
  { kind, messages, notes, written }: Contents,
  sender: string,
) {
  const { findings, failure } = await settle([
    describeNotes(notes),
    ...messages.map((message) => checkForm(daemon, message)),
    ...checksOf(view, messages, written),
  ]);
  const canTry = sender !== "" && kind !== "proposal" && findings.every(({ level }) => level !== "error");
  const gas = await settle(canTry ? [checkDefaultGas(view.node, () => buildTx(messages, {}), sender)] : []);
  return { kind, findings: [...findings, ...gas.findings], failure: failure ?? gas.failure };
}

/** All that sending a file would say, and what would stop it. `sender` is an address, or empty if it is not known. */
export async function checkFile(directory: Directory, daemon: Daemon, path: string, sender: string) {
  const view = new ProviderView(directory.chain.node, directory.addresses);
  const { kind, findings, failure } = await readDocument(directory.io, path)
    .then((document) => contentsOf(directory, document, sender))
    .then(
      (contents) => review(daemon, view, contents, sender),
      (error) => ({ kind: null, findings: [errorFrom(error)], failure: undefined }),
    );
  const listed = (wanted: Finding["level"]) =>
    findings.filter(({ level }) => level === wanted).map(({ text, hints }) => ({ text, hints: [...hints] }));
  return {
    file: path,
    kind,
    errors: listed("error"),
    warnings: listed("warning"),
    incomplete: failure === undefined ? null : messageOf(failure),
  };
}
