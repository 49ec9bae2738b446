import type { Interfaces } from "@oclif/core";
import type { PageRequest, PageResponse } from "#proto/cosmos/pagination";
import type { Paged } from "../../client/query.ts";
import { NO_BYTES } from "../../encoding/bytes.ts";
import { toAutocliJson } from "../../encoding/json/amino.ts";
import { stringifyJson } from "../../encoding/json/stringify.ts";
import type { MessageType, Method } from "../../encoding/protobuf/descriptor.ts";
import { toYaml } from "../../encoding/yaml.ts";
import { Flags, type Values } from "../framework/command.ts";
import { keyringFlags } from "../framework/common-flags.ts";
import { bytesFlag } from "../input/bytes.ts";
import type { FlagValues } from "../node-command.ts";
import { allPagesFlag } from "./paging.ts";
import { QueryCommand, queryFlags } from "./query-command.ts";

export const moduleQueryFlags = {
  ...queryFlags,
  ...keyringFlags,
  "no-indent": Flags.boolean({ description: "Print JSON on one line" }),
};

export const moduleListFlags = {
  ...moduleQueryFlags,
  "page-key": bytesFlag({ description: "Start at the next_key of an earlier reply" }),
  "page-offset": Flags.uint64({ default: 0n, description: "How many items to skip" }),
  "page-limit": Flags.uint64({ default: 0n, description: "How many items a page has. With 0, the node chooses." }),
  "page-count-total": Flags.boolean({ description: "Count the whole list" }),
  "page-reverse": Flags.boolean({ description: "Start from the end" }),
  ...allPagesFlag,
};

/**
 * A query of one of the SDK's own modules. gaiad generates those commands, and they have their own ways: a key's name
 * stands for an address, the paging flags start with `--page-`, and a reply is indented and has no empty fields.
 */
export abstract class ModuleQueryCommand extends QueryCommand<FlagValues<typeof moduleQueryFlags>> {
  static override flags = moduleQueryFlags;

  protected override async parse<F extends Values, B extends Values, A extends Values>(
    declared: Interfaces.Input<F, B, A>,
  ): Promise<Interfaces.ParserOutput<F, B, A>> {
    // The shared flags go first, since reading an address may need the keyring that they choose.
    await super.parse({ flags: moduleQueryFlags, strict: false });
    return super.parse(declared);
  }

  /** Where an argument stands among the command's own, counted from 0. */
  positionOf(name: string): number {
    return Object.keys(this.ctor.args).indexOf(name);
  }

  override printProto<T extends object>(type: MessageType<T>, reply: NoInfer<T>): void {
    const json = toAutocliJson(type, reply);
    const indent = this.flags["no-indent"] ? 0 : 2;
    this.shell.print(this.flags.output === "text" ? toYaml(json).trim() : stringifyJson(json, { indent }));
  }

  /** Asks for the part of a list that the flags choose, and prints it. */
  async printList<Request extends Paged<PageRequest>, Response extends Paged<PageResponse>>(
    method: Method<Request, Response>,
    request: NoInfer<Partial<Request>>,
    flags: FlagValues<typeof moduleListFlags>,
  ): Promise<void> {
    const pagination = {
      key: flags["page-key"] ?? NO_BYTES,
      offset: flags["page-offset"],
      limit: flags["page-limit"],
      countTotal: flags["page-count-total"],
      reverse: flags["page-reverse"],
    };
    this.printProto(method.response, await this.queryList(method, request, { pagination, all: flags.all }));
  }
}
