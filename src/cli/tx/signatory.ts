import { SignMode } from "#proto/cosmos/signing";
import type { Tx } from "#proto/cosmos/tx";
import { isMember } from "../../client/tx/multisig.ts";
import type { Signer } from "../../client/tx/sign.ts";
import { ExplainedError, inContext } from "../../errors/explained-error.ts";
import { sdkErrors } from "../../errors/sdk-errors.ts";
import { txSigners } from "../../tx/signers.ts";
import { signModeOf } from "./flags.ts";
import { keepRehearsalApart } from "./rehearsal.ts";
import type { SigningCommand } from "./signing-command.ts";

/** gaiad marks both numbers as required flags of an offline signature. */
export function requireOfflineFlags({ flags }: SigningCommand): void {
  const missing = (["account-number", "sequence"] as const).filter((name) => flags[name] === undefined);
  if (!flags.offline || missing.length === 0) return;
  throw new ExplainedError(`required flag(s) "${missing.join('", "')}" not set`, [
    "Read them on a connected machine, with: icsd query auth account-info ADDRESS",
  ]);
}

interface Signatory {
  readonly signer: Signer;
  /** In bech32: the account whose number and sequence are signed. For a member of a multisig, the multisig's. */
  readonly account: string;
  readonly mode: SignMode | undefined;
}

/** Who signs: --from, for itself or for the multisig that is named. */
export async function signatoryOf(command: SigningCommand, txs: readonly Tx[], multisig?: string): Promise<Signatory> {
  const { addresses, flags, shell } = command;
  const signer = await command.signer();
  await keepRehearsalApart(command, txs);
  if (flags["chain-id"] === "") shell.advise("No --chain-id is set, so no chain will accept this signature.");
  if (!multisig) {
    for (const tx of txs) await requireSigner(command, tx);
    return { signer, account: signer.address, mode: signModeOf(flags) };
  }
  const group = await command.findKey(multisig).catch((error) => {
    throw inContext("error getting account from keybase", error);
  });
  if (!isMember(group.publicKey, signer.publicKey)) throw new Error("signing key is not a part of multisig key");
  const mode = signModeOf(flags) ?? SignMode.LEGACY_AMINO_JSON;
  return { signer, account: addresses.account.format(group.address), mode };
}

async function requireSigner(command: SigningCommand, tx: Tx): Promise<void> {
  const { address, key } = await command.sender();
  const signers = txSigners(tx, command.addresses).map((signer) => command.addresses.account.format(signer));
  if (signers.includes(address)) return;
  throw new ExplainedError(`${sdkErrors.invalidSigner().message}: ${key?.name ?? address}`, [
    `The transaction is for ${signers.join(", ") || "nobody"} to sign. If that is a multisig, pass --multisig.`,
  ]);
}
