import { SignatureDescriptors } from "#proto/cosmos/signing";
import { Tx } from "#proto/cosmos/tx";
import { signaturesOf } from "../../client/tx/signatures.ts";
import { stringifyJson } from "../../encoding/json/stringify.ts";
import { toProtoJson } from "../../encoding/json/to-proto.ts";
import { writeAtomically } from "../../home/files.ts";
import { connectionOf } from "../chain/connection.ts";
import { Args, Flags } from "../framework/command.ts";
import type { Context } from "../framework/context.ts";
import type { TxFlags } from "./flags.ts";

// How the commands that sign a transaction's file name it, and write the result.

export const txFileArgument = Args.string({
  required: true,
  description: "The transaction's JSON file, or - for standard input",
});

export const documentFlags = {
  "signature-only": Flags.boolean({ description: "Print the signatures, without the transaction" }),
  "output-document": Flags.string({ description: "Write to this file, and not to stdout" }),
};

export const multisigFlag = {
  multisig: Flags.string({ description: "Sign as a member of this multisig: its name or address in the keyring" }),
};

/** Gives the advice that the commands which wrote the transactions would give now. */
export async function adviseOnDocuments(
  context: Context,
  flags: TxFlags,
  txs: readonly Tx[],
  { isSigned = false } = {},
) {
  if (!context.io.wantsAdvice) return;
  const { adviseOnFile } = await import("./advice.ts");
  await adviseOnFile(context.io, connectionOf(context, flags), flags, txs, isSigned);
}

/** Prints signed transactions, one a line. A file is written whole or not at all, since it may be the input too. */
export function writeDocuments(
  { io, daemon }: Context,
  txs: readonly Tx[],
  flags: { "signature-only": boolean; "output-document": string | undefined },
): void {
  const jsonOf = (tx: Tx) =>
    flags["signature-only"]
      ? toProtoJson(SignatureDescriptors, { signatures: signaturesOf(tx) })
      : toProtoJson(Tx, tx, daemon.sdk);
  const text = txs.map((tx) => `${stringifyJson(jsonOf(tx))}\n`).join("");
  const path = flags["output-document"];
  if (!path || path === "/dev/stdout") io.write(text);
  else writeAtomically(io.resolvePath(path), text);
}
