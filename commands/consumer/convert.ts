import { Query } from "#proto/ccv/provider-query";
import type { Connection } from "../../src/cli/chain/connection.ts";
import { convertAddition } from "../../src/cli/consumer/convert-addition.ts";
import {
  type Conversion,
  convertModification,
  convertRemoval,
  convertRewardDenoms,
  type Target,
  UNKNOWN_ID,
} from "../../src/cli/consumer/convert-change.ts";
import { Args, Command, Flags } from "../../src/cli/framework/command.ts";
import { consumersOfChain, describeConsumer, resolveConsumerId } from "../../src/cli/input/consumer-ids.ts";
import { readDocument } from "../../src/cli/input/documents/document.ts";
import { adviseOnNotes } from "../../src/cli/input/documents/notes.ts";
import { type Heading, readHeading } from "../../src/cli/input/proposals/legacy-heading.ts";
import { findLegacyProposal, type LegacyProposal } from "../../src/cli/input/proposals/legacy-proposal.ts";
import { queryFlags } from "../../src/cli/query/flags.ts";
import type { Queries } from "../../src/cli/query/queries.ts";
import { queriesOf } from "../../src/cli/query/queries.ts";
import { stringifyJson } from "../../src/encoding/json/stringify.ts";
import { ExplainedError, messageOf } from "../../src/errors/explained-error.ts";
import { parseConsumerId } from "../../src/modules/ccv/identifiers.ts";

export default class Convert extends Command {
  static override summary = "Turn a legacy consumer proposal into today's file or proposal";
  static override description =
    `An addition becomes the file of create-consumer, and needs no node. A modification, a removal or a change of reward denoms becomes the file of update-consumer or submit-proposal. The file goes to stdout, and what has no counterpart is said on stderr.`;
  static override examples = [
    "icsd consumer convert addition.json > consumer.json",
    "icsd consumer convert removal.json --consumer-id 0 > proposal.json",
  ];
  static override args = {
    file: Args.string({ required: true, description: "The legacy proposal's file, or - for standard input" }),
  };
  static override flags = {
    ...queryFlags,
    "consumer-id": Flags.string({ description: "The consumer to change or remove. Without it, the node is asked." }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Convert);
    const queries = queriesOf(this.context, flags);
    const document = await readDocument(this.io, args.file);
    const proposal = findLegacyProposal(document);
    if (!proposal) {
      throw new ExplainedError(`${document.source} is not a legacy consumer proposal`, [
        "One has a title, and spawn_time, stop_time, top_N or denomsToAdd beside it.",
      ]);
    }
    const heading = readHeading(proposal);
    adviseOnNotes(this.io, heading);
    const { file, remarks } = await this.#convert(queries, proposal, heading, flags["consumer-id"]);
    this.io.print(stringifyJson(file, { indent: 2, escapeHtml: false }));
    for (const [text, ...hints] of remarks) this.io.advise(text, hints);
  }

  async #convert(
    queries: Queries,
    { kind, content }: LegacyProposal,
    heading: Heading,
    typedId?: string,
  ): Promise<Conversion> {
    if (kind === "equivocation") {
      throw new ExplainedError(
        "an equivocation proposal has no counterpart: a double sign is now punished on evidence",
        ["Send the two votes with `icsd tx provider submit-consumer-double-voting`."],
      );
    }
    if (kind === "addition") return convertAddition(content, heading, this.context.addresses);
    if (kind === "reward-denom") return convertRewardDenoms(content, heading, this.context.addresses);
    const consumerId =
      typedId === undefined
        ? await this.#idOf(queries.chain, heading.chainId)
        : parseConsumerId(await resolveConsumerId(this.context, queries.chain, typedId));
    const target = await withOwner(queries, consumerId);
    if (kind === "removal") return convertRemoval(heading, target, this.context.addresses);
    return convertModification(content, heading, target, this.context.addresses);
  }

  async #idOf(chain: Connection, chainId: string): Promise<string> {
    try {
      const chains = await consumersOfChain(chain, chainId);
      const [only, ...others] = chains.filter(({ phase }) => !/STOPPED|DELETED/.test(phase));
      if (!only) throw new Error("none on this chain has that chain id");
      if (others.length > 0) throw new Error(`several have it: ${[only, ...others].map(describeConsumer).join(", ")}`);
      this.io.advise(`${chainId} is the consumer ${describeConsumer(only)}.`);
      return only.consumerId;
    } catch (error) {
      this.io.advise(`The consumer id of ${chainId} is not known: ${messageOf(error)}`, [
        `Replace ${UNKNOWN_ID} in the file, or convert it again with --consumer-id.`,
      ]);
      return UNKNOWN_ID;
    }
  }
}

/** Without a node, the remarks cover either kind of owner. */
async function withOwner(queries: Queries, consumerId: string): Promise<Target> {
  if (consumerId === UNKNOWN_ID) return { consumerId };
  return queries.ask(Query.queryConsumerChain, { consumerId }).then(
    ({ ownerAddress }) => ({ consumerId, owner: ownerAddress }),
    () => ({ consumerId }),
  );
}
