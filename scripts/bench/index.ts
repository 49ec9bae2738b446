// `npm run bench`. docs/performance.md lists its variables.
import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { table } from "../../src/text/layout.ts";
import { projectRoot } from "../command-files.ts";
import { hub, onboarding, processes } from "./compared.ts";
import { epochGrowth } from "./epochs.ts";
import { installedQuery } from "./installed.ts";
import { emptyBlocks, tenfold } from "./scaling.ts";

const reference = process.env.PD ? resolve(process.env.PD) : undefined;
const gaiad = process.env.GAIAD ? resolve(process.env.GAIAD) : undefined;
const repeats = Number(process.env.REPEATS ?? 3);
const conformance = resolve(process.env.SHARED ?? join(projectRoot, "../shared"), "conformance");
const nodes = process.env.NODES?.split(delimiter).map((node) => resolve(node)) ?? [process.execPath];

console.log(table(installedQuery(nodes)).join("\n"));

const comparisons = processes(reference);
if (existsSync(conformance))
  comparisons.push(onboarding(conformance, reference, repeats), ...hub(conformance, reference, repeats));
else console.log(`Skipped the onboarding script and the hub: there is no ${conformance}.`);

const rows = comparisons.map(([work, ours, baseline, goal]) => {
  const figures = [work, ours.toFixed(0), baseline?.toFixed(0) ?? ""];
  if (baseline === undefined) return figures;
  return reference ? [...figures, (baseline / ours).toFixed(2), `${goal}`] : [...figures, (ours / baseline).toFixed(2)];
});
const heading = reference ? ["Reference", "Times less", "Goal"] : ["Node alone", "Times as long"];
console.log(table([["Work", "icsd", ...heading], ...rows]).join("\n"));
if (gaiad) {
  const beside = processes(gaiad, "gaiad").map(([work, ours, theirs = Number.NaN]) => [
    work,
    ours.toFixed(0),
    theirs.toFixed(0),
    (theirs / ours).toFixed(2),
  ]);
  console.log(table([["Work", "icsd as gaiad", "gaiad", "Times less"], ...beside]).join("\n"));
}
console.log(table([["Work", "icsd", "Goal"], ...emptyBlocks(), ...tenfold(), await epochGrowth()]).join("\n"));
