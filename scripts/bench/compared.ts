import { join } from "node:path";
import { type DaemonName, REFERENCE } from "../../src/home/daemon.ts";
import { feeOn, makeDevnet, OPT_IN, QUERY, startDaemon } from "./homes.ts";
import { icsd, interleaved, median, run, timed } from "./timing.ts";

/** The same work by icsd and by the baseline, and how many times less icsd should take. */
type Comparison = readonly [work: string, ours: number, baseline: number | undefined, goal: number];

/** Without the daemon's binary, the baseline is a start of Node that does nothing. */
export function processes(binary: string | undefined, daemon: DaemonName = REFERENCE): Comparison[] {
  const [home, optInLine] = [makeDevnet(`as-${daemon}`, { daemon }), OPT_IN + feeOn(daemon)];
  const node = binary ? startDaemon(daemon, binary) : undefined;
  const bare = () => timed(process.execPath, "-e 0");
  const baselines = binary
    ? [
        () => timed(binary, `${QUERY} --home ${daemon}`),
        () => {
          const start = performance.now();
          const broadcast = run(binary, `${optInLine} --home ${daemon}`);
          const elapsed = performance.now() - start;
          node?.awaitTx(broadcast);
          return elapsed;
        },
      ]
    : [bare, bare];
  const ours = [QUERY, optInLine].map((line) => () => timed(icsd, `${line} --home ${home}`));
  const [query = 0, optIn = 0, start = 0, theirQuery, theirOptIn] = interleaved(21, [...ours, bare, ...baselines]);
  node?.stop();
  console.log(`Node alone starts in ${start.toFixed(0)} ms.`);
  return [
    ["One query provider process, ms", query, theirQuery, 1.75],
    ["One tx provider opt-in process, ms", optIn, theirOptIn, 1.5],
  ];
}

export function onboarding(conformance: string, reference: string | undefined, repeats: number): Comparison {
  const binaries = reference ? [icsd, reference] : [icsd];
  const scripts = binaries.map((binary) => () => timed(join(conformance, "onboard.sh"), binary));
  const [ours = 0, baseline] = interleaved(repeats, scripts);
  return ["onboard.sh, ms", ours, baseline, 2];
}

const HUB_ROWS = [
  ["opt-in", "Hub: 4,000 opt-ins, ms", 2],
  ["empty", "Hub: 565 empty blocks, ms", 10],
  ["epoch", "Hub: 6 epoch blocks, ms", 10],
  ["peak", "Hub: peak memory, MiB", 5],
] as const;

export function hub(conformance: string, reference: string | undefined, repeats: number): Comparison[] {
  const line = `--bin ${icsd}${reference ? ` --peer ${reference}` : ""}`;
  const reports = Array.from({ length: repeats }, () => run(join(conformance, "bench"), line));
  return HUB_ROWS.map(([start, work, goal]) => {
    const pattern = new RegExp(`^${start}.*, \\w+ +(\\d+)(?: +(\\d+) peer)?`, "m");
    const column = (index: number) => median(reports.map((report) => Number(pattern.exec(report)?.[index])));
    return [work, column(1), reference ? column(2) : undefined, goal];
  });
}
