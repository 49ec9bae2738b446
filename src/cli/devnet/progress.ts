import type { Output } from "../terminal.ts";

const PATIENCE_MS = 1000;
const CLEAR_LINE = "\r\x1b[K";

interface Progress {
  update(made: number, total: number, shareSkipped?: number): void;
  /** Leaves the line as it was found. */
  end(): void;
}

/** A line that counts blocks in place. It shows only on a terminal, and only once a second has gone by. */
export function blockProgress(output: Output, now: () => number = Date.now): Progress {
  const start = now();
  let isShown = false;
  return {
    update(made, total, shareSkipped = 1) {
      const elapsed = now() - start;
      if (!output.isTTY || elapsed < PATIENCE_MS) return;
      const secondsLeft = Math.ceil(((total - made) * elapsed) / made / 1000);
      const line =
        made === 0
          ? `Skipping time: ${Math.floor(100 * shareSkipped)}%`
          : `Block ${made} of ${total}, about ${secondsLeft}s to go`;
      output.write(CLEAR_LINE + line);
      isShown = true;
    },
    end() {
      if (isShown) output.write(CLEAR_LINE);
    },
  };
}

/** A line for each step of a copy. On a terminal it counts in place until the step is done. */
export function copyProgress(output: Output) {
  let isCounting = false;
  const end = () => {
    if (isCounting) output.write(CLEAR_LINE);
    isCounting = false;
  };
  return {
    end,
    update(step: string, done: number, total: number): void {
      end();
      isCounting = done < total && output.isTTY === true;
      if (isCounting) output.write(`Copying ${step}: ${Math.floor((100 * done) / total)}%`);
      else if (done === total) output.write(`Copied ${step}\n`);
    },
  };
}
