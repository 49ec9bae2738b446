import type { Devnet } from "../../devnet/devnet.ts";
import { type DevnetOpening, openDevnet } from "../../devnet/open.ts";
import { tellOfKeptKeys } from "../kept-keys.ts";
import type { Shell } from "../shell.ts";

/** Holds the home's turn for one operation on its devnet. A step that a killed process left half done goes first. */
export async function withDevnet<T>(
  shell: Shell,
  operation: (devnet: Devnet) => Promise<T>,
  opening?: DevnetOpening,
): Promise<T> {
  function onAdvance(): Promise<void> {
    shell.advise("An earlier advance was cut off, and is finished first.", ["Ctrl-C drops the rest of it."]);
    return shell.terminal.untilInterrupted();
  }
  tellOfKeptKeys(shell);
  const { devnet, close } = await openDevnet(shell.home, shell.terminal.env, { ...opening, onAdvance });
  try {
    return await operation(devnet);
  } finally {
    await close();
  }
}
