import { ChainError, Panic } from "../errors/chain-error.ts";
import { messageOf } from "../errors/explained-error.ts";

const UNREGISTERED = { codespace: "undefined", code: 1 };
const PANIC = { codespace: "undefined", code: 111222 };

export interface Failure {
  readonly codespace: string;
  readonly code: number;
  readonly log: string;
}

/** Whatever was thrown, as ABCI reports it. */
export function failureOf(error: unknown): Failure {
  if (error instanceof ChainError) return { codespace: error.codespace, code: error.code, log: error.message };
  if (error instanceof Panic) return { ...PANIC, log: `recovered: ${error.message}: panic` };
  return { ...UNREGISTERED, log: messageOf(error) };
}
