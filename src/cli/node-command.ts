import type { Interfaces } from "@oclif/core";
import type { Querier } from "../client/query.ts";
import { connect, DEFAULT_NODE_TIMEOUT } from "../client/target.ts";
import type { AddressCodecs } from "../crypto/address.ts";
import { stringifyJson } from "../encoding/json/stringify.ts";
import { toProtoJson } from "../encoding/json/to-proto.ts";
import type { Json } from "../encoding/json/value.ts";
import type { MessageType } from "../encoding/protobuf/descriptor.ts";
import { type Duration, formatDuration, parseDuration } from "../encoding/time.ts";
import { toYaml } from "../encoding/yaml.ts";
import type { Node } from "../node/node.ts";
import { finishDevnetStep } from "./devnet/unfinished.ts";
import { Command, Flags, type Values } from "./framework/command.ts";
import { chainIdFlag, common, nodeFlag, outputFlag } from "./framework/common-flags.ts";

/** A `Duration`, written as `90s` or `2m`. */
export const durationFlag = Flags.custom<Duration>({
  async parse(text) {
    if (text.startsWith("-")) throw new Error("a duration cannot be negative here");
    return parseDuration(text);
  },
  defaultHelp: async ({ options }) =>
    typeof options.default === "bigint" ? formatDuration(options.default) : undefined,
});

/** The flags of every command that talks to a chain. */
export const nodeFlags = {
  ...nodeFlag,
  ...chainIdFlag,
  ...outputFlag,
  ...common({
    "node-timeout": durationFlag({ default: DEFAULT_NODE_TIMEOUT, description: "How long --node may take to answer" }),
  }),
};

export type FlagValues<Definitions extends Interfaces.FlagInput> = Omit<Interfaces.InferredFlags<Definitions>, "json">;

/** A command that talks to a chain. It must parse its line before it calls anything here. */
export abstract class NodeCommand<
  Shared extends FlagValues<typeof nodeFlags> = FlagValues<typeof nodeFlags>,
> extends Command {
  #flags: Values | undefined;
  #node: Promise<Node> | undefined;

  protected override async parse<F extends Values, B extends Values, A extends Values>(
    declared: Interfaces.Input<F, B, A>,
  ): Promise<Interfaces.ParserOutput<F, B, A>> {
    const output = await super.parse(declared);
    this.#flags = output.flags;
    this.shell.defer(() => this.releaseNode());
    return output;
  }

  /** The values of the flags that this kind of command shares. */
  get flags(): Shared {
    if (!this.#flags) throw new Error(`${this.id} has not parsed its line`);
    // Every subclass spreads the shared definitions into its own.
    return this.#flags as Shared;
  }

  /** The chain's address forms. */
  get addresses(): AddressCodecs {
    return this.shell.addresses;
  }

  /** Only a command that signs has --offline. */
  get isOffline(): boolean {
    return this.#flags?.offline === true;
  }

  /** Connects at the first call. On a home's own chain, other commands then wait until this one ends or releases it. */
  node(): Promise<Node> {
    const { home, terminal } = this.shell;
    const target = { home, url: this.flags.node, env: terminal.env, timeout: this.flags["node-timeout"] };
    // A full pipe blocks its writer, and its reader may be a pager, or a command that waits for this very home.
    if (target.url === "") this.shell.holdOutput();
    this.#node ??= target.url === "" ? finishDevnetStep(this.shell).then(() => connect(target)) : connect(target);
    return this.#node;
  }

  /** Who answers the modules' queries. */
  querier(): Promise<Querier> {
    return this.node();
  }

  /** Lets other commands have the home while this one waits for something. */
  async releaseNode(): Promise<void> {
    const node = await this.#node?.catch(() => undefined);
    this.#node = undefined;
    try {
      await node?.close();
    } finally {
      this.shell.releaseOutput();
    }
  }

  /** The message or query, with the consumer's id where it named a classic provider's consumer by chain id. */
  protected async withConsumerId<T>(request: T): Promise<T> {
    const typed: unknown = Reflect.get(Object(request), "consumerId");
    if (typeof typed !== "string" || /^\d*$/.test(typed)) return request;
    const { resolveChainId } = await import("./input/consumer-ids.ts");
    return { ...request, consumerId: await resolveChainId(this, typed) };
  }

  /** A hint, if the node is on another chain than --chain-id names. It is for explaining a failure, so it never fails. */
  async wrongChainHints(): Promise<string[]> {
    const expected = this.flags["chain-id"];
    const status = expected === "" ? undefined : await (await this.node()).status().catch(() => undefined);
    if (!status || status.nodeInfo.network === expected) return [];
    return [`The node is on the chain "${status.nodeInfo.network}", not "${expected}". Check --node and --chain-id.`];
  }

  /** As YAML under `-o text`, and otherwise as one line of JSON. */
  printJson(json: Json): void {
    this.shell.write(this.flags.output === "text" ? toYaml(json) : `${stringifyJson(json)}\n`);
  }

  printProto<T extends object>(type: MessageType<T>, message: NoInfer<T>): void {
    this.printJson(toProtoJson(type, message));
  }
}
