// What the two status commands share.
import type { JsonObject } from "../../encoding/json/value.ts";
import { hintsOf } from "../../errors/explained-error.ts";
import { failedReading } from "../../survey/node-health.ts";
import { checkCode, type Problem } from "../../survey/problems.ts";
import { Flags } from "../framework/command.ts";
import { common } from "../framework/common-flags.ts";
import type { Context } from "../framework/context.ts";
import type { Scope } from "../framework/traits.ts";
import { report } from "../output/printer.ts";
import { problemLines } from "../output/problems.ts";
import { exposition, type Labels, problemGauges, type Sample } from "../output/prometheus.ts";
import { consumerNodeFlag } from "./consumer-nodes.ts";
import { nodeFlags } from "./flags.ts";

export const statusFlags = {
  ...nodeFlags,
  ...consumerNodeFlag,
  ...common({
    output: Flags.string({
      char: "o",
      default: "text",
      helpValue: "text|json|prometheus",
      description: "The output format",
    }),
  }),
  check: Flags.boolean({ description: "Exit as monitoring plugins do: 0 well, 1 warning, 2 critical, 3 unknown" }),
};

/** A status, in each form that it can be printed in. */
export interface Shown {
  readonly status: JsonObject & { readonly problems: readonly Problem[] };
  readonly lines: readonly string[];
  readonly gauges: readonly Sample[];
}

function unknownStatus({ io }: Context, error: unknown): Shown {
  const problems = [failedReading(null, error)];
  for (const hint of hintsOf(error)) io.advise(hint);
  return { status: { problems }, lines: problemLines(problems), gauges: [] };
}

/**
 * Under --check a failure is a finding too, since exit code 1 would pass for a warning. `read` parses the line, and then
 * gives `label` what was asked about. Every gauge carries that, even after a failure, so that the files of several checks
 * can stand side by side.
 */
export async function showStatus(
  { context, flags }: Scope,
  read: (label: (subject: Labels) => void) => Promise<Shown>,
): Promise<void> {
  const subject: Labels = {};
  // A flag before it may be what failed to parse.
  const isCheck = () => flags.check ?? context.givenFlags.has("check");
  const { status, lines, gauges } = await read((labels) => Object.assign(subject, labels)).catch((error) =>
    isCheck() ? unknownStatus(context, error) : Promise.reject(error),
  );
  if (isCheck()) context.exitCode = checkCode(status.problems);
  if (flags.output !== "prometheus")
    return report(context.io, { output: String(flags.output ?? "text") }, status, lines);
  context.io.write(exposition([...problemGauges(status.problems), ...gauges], subject));
}
