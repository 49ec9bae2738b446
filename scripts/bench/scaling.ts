import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { makeDevnet, OPT_IN, QUERY } from "./homes.ts";
import { icsd, interleaved, run, scratch, timed } from "./timing.ts";

export type Finding = readonly [work: string, figure: string, goal: string];

const BLOCKS = 10_000;

function mebibytesIn(home: string): number {
  const files = readdirSync(join(scratch, home), { recursive: true, encoding: "utf8" });
  return files.reduce((sum, file) => sum + statSync(join(scratch, home, file)).size, 0) / 2 ** 20;
}

/** The later runs also prune as many blocks as they make, so the home should stop growing. */
export function emptyBlocks(): Finding[] {
  run(icsd, "devnet init --home long");
  const runs = Array.from({ length: 5 }, () => ({
    rate: (BLOCKS * 1000) / timed(icsd, `devnet advance --blocks ${BLOCKS} --home long`),
    size: mebibytesIn("long"),
  }));
  return [
    ["Empty blocks a second, 10,000 at a time", runs.map(({ rate }) => rate.toFixed(0)).join(", "), "2000"],
    ["The home after each, MiB", runs.map(({ size }) => size.toFixed(0)).join(", "), "bounded"],
  ];
}

export function tenfold(): Finding[] {
  const homes = [
    makeDevnet("small", { consumers: 20, blocks: 1000 }),
    makeDevnet("large", { consumers: 200, blocks: 10_000 }),
  ];
  return Object.entries({ query: QUERY, "opt-in": OPT_IN }).map(([name, line]) => {
    const [small = 0, large = 0] = interleaved(
      15,
      homes.map((home) => () => timed(icsd, `${line} --home ${home}`)),
    );
    return [
      `One ${name}, with ten times the consumers and blocks`,
      `${(large / small).toFixed(2)} times`,
      "1.2 at most",
    ];
  });
}
