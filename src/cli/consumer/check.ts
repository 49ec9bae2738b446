import { existsSync } from "node:fs";
import { MsgCreateConsumer, MsgUpdateConsumer } from "#proto/ccv/provider-tx";
import { MsgSubmitProposal } from "#proto/cosmos/gov";
import { loadBlueprint } from "../../app/blueprints.ts";
import { checkMessage } from "../../app/router.ts";
import { buildTx } from "../../client/tx/build.ts";
import { isJsonObject } from "../../encoding/json/value.ts";
import { type Any, pack } from "../../encoding/protobuf/any.ts";
import { hintsOf, messageOf } from "../../errors/explained-error.ts";
import { sdkErrors } from "../../errors/sdk-errors.ts";
import { hasOwnChain } from "../../home/owner.ts";
import { type Finding, warn } from "../../survey/advice/finding.ts";
import { checkGas } from "../../survey/advice/gas.ts";
import { endsAs } from "../../survey/advice/remedies.ts";
import { reviewMessages } from "../../survey/advice/review.ts";
import { anyAccount, type Trial, tryTx } from "../../survey/advice/trial.ts";
import type { WrittenFields } from "../../survey/advice/written.ts";
import { ProviderView } from "../../survey/view.ts";
import type { Context } from "../framework/context.ts";
import type { Daemon } from "../framework/daemon.ts";
import type { Directory } from "../input/directory.ts";
import { type Document, parseDocument, readDocument } from "../input/documents/document.ts";
import { type MessageFile, readGoMessage } from "../input/documents/message-reader.ts";
import { describeNotes, type FileNote } from "../input/documents/notes.ts";
import { messageIn } from "../input/documents/typed-json.ts";
import { refuseLegacyProposal } from "../input/proposals/legacy-proposal.ts";
import { proposalIn } from "../input/proposals/proposal-file.ts";
import { withListedAddresses, withListedAddressesIn } from "../input/validator-lists.ts";
import type { Streams } from "../terminal/streams.ts";
import { checkHashes, type HashedFile } from "./hashes.ts";

/** `consumer check -o json`. */
export type Verdict = Awaited<ReturnType<typeof checkFile>>;

interface Contents {
  readonly kind: "create-consumer" | "update-consumer" | "proposal" | "message";
  /** Those that it has from the file, as opposed to the one that carries a proposal's. */
  readonly parts?: readonly Any[];
  messageFrom(sender: string): Any;
  /** The consumer whose owner alone may send it. */
  readonly consumerId?: string;
  readonly notes: readonly FileNote[];
  readonly written?: WrittenFields;
}

const LONE_MESSAGE = warn(
  "This is a lone message, and no command takes its file as it is.",
  'To propose it, put it in the "messages" of a proposal. `icsd tx gov submit-proposal --help` shows one.',
);

const errorFrom = (error: unknown): Finding => ({ level: "error", text: messageOf(error), hints: hintsOf(error) });

const hasMember = ({ json }: Document, name: RegExp) =>
  isJsonObject(json) && Object.keys(json).some((key) => name.test(key));

const describing = ({ notes, fields }: MessageFile<unknown>) => ({ notes, written: fields });

/** `create-consumer` and `update-consumer` pass over an `@type`. */
const isLoneMessage = ({ json }: Document): boolean =>
  isJsonObject(json) && typeof json["@type"] === "string" && !/\.Msg(Create|Update)Consumer$/.test(json["@type"]);

const isProposal = (document: Document): boolean =>
  hasMember(document, /^messages$/i) ||
  (hasMember(document, /^(title|summary|deposit)$/i) && !hasMember(document, /^(chain|consumer)_?id$/i));

async function contentsOf(directory: Directory, document: Document): Promise<Contents> {
  refuseLegacyProposal(document);
  if (isLoneMessage(document)) {
    const message = messageIn(document);
    return { kind: "message", messageFrom: () => message, notes: [] };
  }
  if (isProposal(document)) {
    const { proposal, notes } = proposalIn(document);
    const messages = await Promise.all(proposal.messages.map((message) => withListedAddressesIn(directory, message)));
    const messageFrom = (proposer: string) => pack(MsgSubmitProposal, { ...proposal, messages, proposer });
    return { kind: "proposal", parts: messages, messageFrom, notes };
  }
  if (hasMember(document, /^(consumer_?id|new_?(owner_?address|chain_?id))$/i)) {
    const file = readGoMessage(MsgUpdateConsumer, document);
    const message = await withListedAddresses(directory, file.message);
    const messageFrom = (owner: string) => pack(MsgUpdateConsumer, { ...message, owner });
    return { kind: "update-consumer", messageFrom, consumerId: message.consumerId, ...describing(file) };
  }
  const file = readGoMessage(MsgCreateConsumer, document);
  const message = await withListedAddresses(directory, file.message);
  const messageFrom = (submitter: string) => pack(MsgCreateConsumer, { ...message, submitter });
  return { kind: "create-consumer", messageFrom, ...describing(file) };
}

async function checkForm(daemon: Daemon, message: Any): Promise<Finding[]> {
  const blueprint = await loadBlueprint(daemon.kind);
  try {
    checkMessage(blueprint, message);
    return [];
  } catch (error) {
    return [errorFrom(error)];
  }
}

/** Who would send it, where --from does not say. With no chain to ask there is nobody. */
async function standIn(view: ProviderView, { consumerId }: Contents): Promise<string> {
  const consumer = consumerId === undefined ? undefined : await view.findConsumer(consumerId);
  return consumer?.owner ?? anyAccount(view);
}

/** What a stand-in can pay says nothing of the file. A deposit is taken only after all else has passed. */
const apartFromFunds = (trial: Trial): Trial =>
  trial.refusal && endsAs(trial.refusal, sdkErrors.insufficientFunds) ? { result: {} } : trial;

async function review(
  daemon: Daemon,
  view: ProviderView,
  contents: Contents,
  from: string,
  files: readonly HashedFile[],
) {
  const { kind, notes, written } = contents;
  const sender = from === "" ? standIn(view, contents) : Promise.resolve(from);
  const message = contents.messageFrom(await sender.catch(() => ""));
  const faults = (await Promise.all((contents.parts ?? [message]).map((part) => checkForm(daemon, part)))).flat();
  const tried = sender.then(() => tryTx(view, buildTx([message])));
  const trial = from === "" && kind !== "message" ? tried.then(apartFromFunds) : tried;
  const { findings, untried, failure } = await reviewMessages(view, [message], { written, trial });
  return {
    kind,
    findings: [
      ...describeNotes(notes),
      ...(kind === "message" ? LONE_MESSAGE : []),
      ...faults,
      ...(await checkHashes(view, contents.parts ?? [message], files)),
      // The chain would refuse a fault of form too, in the same words.
      ...findings.filter(({ level }) => level !== "error" || faults.length === 0),
      ...(from === "" ? [] : await trial.then(checkGas, () => [])),
    ],
    untried,
    failure,
  };
}

function gapIn(failure: unknown, untried: readonly string[]): string | null {
  if (failure !== undefined) return [`${messageOf(failure)}.`, ...hintsOf(failure)].join(" ");
  if (untried.length === 0) return null;
  const rehearsal = "Rehearse it on a fork: icsd devnet init --fork URL, then icsd devnet pass FILE";
  return `a node runs ${[...new Set(untried)].join(", ")} only after a vote. ${rehearsal}`;
}

/** A number that names no file stands for that consumer, as the chain has it. */
const documentAt = (io: Streams, path: string): Promise<Document> =>
  /^\d+$/.test(path) && !existsSync(io.resolvePath(path))
    ? parseDocument(`{"consumer_id": "${path}"}`, path)
    : readDocument(io, path);

/** All that sending a file would say, and what would stop it. `sender` is an address, or empty if it is not known. */
export async function checkFile(
  { daemon, home }: Context,
  directory: Directory,
  path: string,
  sender: string,
  files: readonly HashedFile[],
) {
  const { chain } = directory;
  const view = new ProviderView(chain.node, directory.addresses);
  const { kind, findings, untried, failure } = await documentAt(directory.io, path)
    .then((document) => contentsOf(directory, document))
    .then(
      (contents) => review(daemon, view, contents, sender, files),
      (error) => ({ kind: null, findings: [errorFrom(error)], untried: [], failure: undefined }),
    );
  const listed = (wanted: Finding["level"]) =>
    findings.filter(({ level }) => level === wanted).map(({ text, hints }) => ({ text, hints: [...hints] }));
  const [errors, hasNode] = [listed("error"), !chain.isLocal || hasOwnChain(home)];
  return {
    file: path,
    kind,
    /** Not if the chain would refuse it, or if there is a node and it could not make a check. */
    passed: errors.length === 0 && (failure === undefined || !hasNode),
    errors,
    warnings: listed("warning"),
    incomplete: gapIn(failure, untried),
  };
}
