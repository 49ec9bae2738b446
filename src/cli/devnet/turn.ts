import type { Devnet } from "../../devnet/devnet.ts";
import { type DevnetOpening, openDevnet } from "../../devnet/open.ts";
import type { Context } from "../framework/context.ts";
import { tellOfKeptKeys } from "../keys/kept-keys.ts";

/**
 * Holds the home's turn for one operation alone, so that a slow reader of the output keeps nobody waiting. A step that
 * a killed process left half done goes first.
 */
export async function withDevnet<T>(
  context: Context,
  operation: (devnet: Devnet) => Promise<T>,
  opening?: DevnetOpening,
): Promise<T> {
  const { io, home, env } = context;
  function onAdvance(): Promise<void> {
    io.advise("An earlier advance was cut off, and is finished first.", ["Ctrl-C drops the rest of it."]);
    return io.terminal.untilInterrupted();
  }
  tellOfKeptKeys(context);
  const { devnet, close } = await openDevnet(home, env, { ...opening, onAdvance });
  try {
    return await operation(devnet);
  } finally {
    await close();
  }
}
