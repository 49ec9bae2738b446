import type { SignatureDescriptor } from "#proto/cosmos/signing";
import type { Tx } from "#proto/cosmos/tx";
import { type Connection, connectionOf } from "../../src/cli/chain/connection.ts";
import { Command } from "../../src/cli/framework/command.ts";
import { readTxFile } from "../../src/cli/input/documents/message-files.ts";
import { accountNumbers } from "../../src/cli/tx/accounts.ts";
import { txFileArgument } from "../../src/cli/tx/documents.ts";
import { type TxFlags, txFlags } from "../../src/cli/tx/flags.ts";
import { requireOfflineFlags } from "../../src/cli/tx/signatory.ts";
import { checkSignature, signaturesOf } from "../../src/client/tx/signatures.ts";
import { failIn, inContext } from "../../src/errors/explained-error.ts";
import { publicKeyAddress } from "../../src/tx/public-key.ts";
import { txSigners } from "../../src/tx/signers.ts";

const FAILED = "signatures validation failed";

export default class ValidateSignatures extends Command {
  static override summary = "Check that a transaction has every signature it needs, in order";
  static override description = "With --offline, only who has signed is checked, and not the signatures themselves.";
  static override examples = ["icsd tx validate-signatures signed.json"];
  static override args = { file: txFileArgument };
  static override flags = txFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ValidateSignatures);
    const { io, context } = this;
    const { addresses } = context;
    requireOfflineFlags(flags);
    const tx = await readTxFile(io, args.file);
    const signers = txSigners(tx, addresses).map((signer) => addresses.account.format(signer));
    const signatures = signaturesOf(tx);
    io.print(["Signers:", ...signers.map((signer, index) => `  ${index}: ${signer}`), "", "Signatures:"].join("\n"));
    let isSound = signatures.length === signers.length;
    for (const [index, signature] of signatures.entries()) {
      const address = signature.publicKey ? addresses.account.format(publicKeyAddress(signature.publicKey)) : "";
      const isInPlace = address === signers[index];
      isSound &&= isInPlace;
      if (isSound && !flags.offline) await verify(connectionOf(context, flags), flags, tx, signature, address);
      const verdict = isInPlace ? "OK" : "ERROR: signature does not match its respective signer";
      io.print(`  ${index}: ${address}\t\t\t[${verdict}]`);
    }
    io.print("");
    if (!isSound) throw new Error(FAILED);
  }
}

async function verify(
  chain: Connection,
  flags: TxFlags,
  tx: Tx,
  signature: SignatureDescriptor,
  address: string,
): Promise<void> {
  const numbers = await accountNumbers(chain, flags, address).catch(
    failIn(`${FAILED}: failed to get account: ${address}`),
  );
  try {
    const identity = { address, publicKey: signature.publicKey };
    checkSignature(tx, signature, { ...numbers, chainId: flags["chain-id"], identity });
  } catch (error) {
    throw inContext(`${FAILED}: failed to verify signature`, error, [
      `The chain now expects account number ${numbers.accountNumber} and sequence ${numbers.sequence}.`,
    ]);
  }
}
