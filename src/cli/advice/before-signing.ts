import type { Tx } from "#proto/cosmos/tx";
import { signModeOf } from "../tx/flags.ts";
import type { SigningCommand } from "../tx/signing-command.ts";

/** Says what is likely to be a mistake in a transaction that has been built, before it is printed or signed. */
export async function adviseBeforeSigning({ flags, shell }: SigningCommand, tx: Tx): Promise<void> {
  if (tx.authInfo?.fee?.gasLimit === 0n) {
    shell.advise(`The gas limit is 0, so the transaction cannot succeed.`, ['--gas takes a whole number, or "auto".']);
  }
  if (!flags.offline && (flags["account-number"] !== undefined || flags.sequence !== undefined)) {
    shell.advise("--account-number and --sequence are ignored without --offline.");
  }
  if (flags["sign-mode"] !== "" && signModeOf(flags) === undefined) {
    shell.advise(`--sign-mode ${flags["sign-mode"]} is not a mode, and is ignored.`, ["Use direct or amino-json."]);
  }
}
