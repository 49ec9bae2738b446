import { SECOND } from "../../../encoding/time.ts";
import { shortened } from "../../../text/layout.ts";
import { roughly } from "../../../text/words.ts";
import type { Output } from "../../terminal/terminal.ts";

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
      const [share, place] =
        made === 0
          ? [shareSkipped, `Skipping time: ${Math.floor(100 * shareSkipped)}%`]
          : [made / total, `Block ${made} of ${total}`];
      const secondsLeft = share > 0 ? Math.ceil(((1 - share) * elapsed) / share / 1000) : undefined;
      const outlook = secondsLeft === undefined ? "" : `, about ${roughly(BigInt(secondsLeft) * SECOND)} to go`;
      output.write(`${CLEAR_LINE}${place}${outlook}`);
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

/** One line that says, in place, what is waited for. It shows only on a terminal. */
export function waitProgress(output: Output) {
  let isShown = false;
  return {
    update(text: string): void {
      isShown = output.isTTY === true;
      if (isShown) output.write(CLEAR_LINE + shortened(text, (output.columns || 80) - 1));
    },
    end(): void {
      if (isShown) output.write(CLEAR_LINE);
      isShown = false;
    },
  };
}
