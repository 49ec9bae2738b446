// All that a release promises by name, one item a line.
import { join } from "node:path";
import { projectRoot } from "../../../scripts/command-files.ts";
import { loadCommand } from "../../../src/cli/framework/catalog.ts";
import { flagsOf } from "../../../src/cli/framework/command.ts";
import { globalFlags } from "../../../src/cli/framework/common-flags.ts";
import * as library from "../../../src/index.ts";
import { followEndpoints } from "../../../src/server/api/endpoints.ts";
import { rpcMethods } from "../../../src/server/rpc/methods.ts";
import { readServerSettings } from "../../../src/server/settings.ts";
import { everyKindOfChain } from "../chains/every-chain.ts";
import { catalog } from "./terminal.ts";

export const SURFACE_FILE = join(projectRoot, "test/fixtures/surface.txt");

const spellings = (flags): string[] =>
  Object.entries(flags).flatMap(([name, { char, aliases = [] }]) => [
    ...[name, ...aliases].map((word) => `--${word}`),
    ...(char ? [`-${char}`] : []),
  ]);

async function commandLines(): Promise<string[]> {
  const global = spellings(globalFlags);
  const lines = [`global: ${global.join(" ")}`];
  for (const id of catalog.keys()) {
    const command = await loadCommand(catalog, id.split(":"));
    const flags = spellings(flagsOf(command)).filter((flag) => !global.includes(flag));
    const positions = Object.keys(command.args).map((_, index) => `$${index + 1}`);
    lines.push(`command ${id}: ${[...command.aliases, ...positions, ...flags.sort()].join(" ")}`);
  }
  return lines;
}

async function routeLines(): Promise<string[]> {
  const lines: string[] = [];
  for (const { engine, node } of (await everyKindOfChain()).values()) {
    const served = { engine, node, app: () => engine.chain.app, settings: readServerSettings(undefined, {}) };
    for (const [name, { parameters }] of rpcMethods(served)) {
      lines.push(`rpc ${name}: ${parameters.map(([parameter]) => parameter).join(" ")}`);
    }
    for (const { method } of followEndpoints(served, (all) => all)())
      lines.push(`query ${method.path}: ${method.get ?? method.post ?? ""}`);
    for (const { messages = [] } of engine.chain.app.current.blueprint.modules) {
      for (const { method } of messages) lines.push(`message ${method.request.typeUrl}:`);
    }
  }
  return lines;
}

async function exportLines(): Promise<string[]> {
  const devnet = await library.Devnet.start({ validators: 1 });
  const line = (name: string, value: object) => `export ${name}: ${Object.getOwnPropertyNames(value).join(" ")}`;
  const members = Object.entries(library).flatMap(([name, value]) =>
    typeof value === "function"
      ? [line(name, value), ...(value.prototype ? [line(`${name}.prototype`, value.prototype)] : [])]
      : Object.entries(value).map(([key, inner]) => line(`${name}.${key}`, inner)),
  );
  return [...members, line("devnet", devnet), line("devnet.provider", devnet.provider)];
}

/** Each line is a heading, a colon, and the words that it has. */
export async function surfaceLines(): Promise<string[]> {
  const lines = [...(await commandLines()), ...(await routeLines()), ...(await exportLines())];
  return [...new Set(lines.map((line) => line.trim()))].sort();
}
