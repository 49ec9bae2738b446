import { SignMode } from "#proto/cosmos/signing";
import type { Tx } from "#proto/cosmos/tx";
import { isMember } from "../../client/tx/multisig.ts";
import type { Signer } from "../../client/tx/sign.ts";
import type { AddressCodecs } from "../../crypto/address.ts";
import { ExplainedError, failIn } from "../../errors/explained-error.ts";
import { sdkErrors } from "../../errors/sdk-errors.ts";
import { txSigners } from "../../tx/signers.ts";
import { connectionOf } from "../chain/connection.ts";
import type { Context } from "../framework/context.ts";
import { openKeyring } from "../keys/keyring.ts";
import { type Account, findKey, signerOf } from "./accounts.ts";
import { signModeOf, type TxFlags } from "./flags.ts";
import { keepRehearsalApart } from "./rehearsal.ts";

/** gaiad marks both numbers as required flags of an offline signature. */
export function requireOfflineFlags(flags: TxFlags): void {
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
export async function signatoryOf(
  context: Context,
  flags: TxFlags & { readonly multisig?: string | undefined },
  from: Account,
  txs: readonly Tx[],
): Promise<Signatory> {
  const [{ addresses, io }, { multisig }] = [context, flags];
  const signer = await signerOf(context, flags, from);
  await keepRehearsalApart(context, flags, txs);
  if (flags["chain-id"] === "") io.advise("No --chain-id is set, so no chain will accept this signature.");
  if (io.wantsAdvice)
    await (await import("./advice.ts")).adviseOnFees(io, connectionOf(context, flags), flags, txs, signer.address);
  if (!multisig) {
    for (const tx of txs) requireSigner(from, tx, addresses);
    return { signer, account: signer.address, mode: signModeOf(flags) };
  }
  const group = await findKey(openKeyring(context, flags), multisig, addresses).catch(
    failIn("error getting account from keybase"),
  );
  if (!isMember(group.publicKey, signer.publicKey)) throw new Error("signing key is not a part of multisig key");
  const mode = signModeOf(flags) ?? SignMode.LEGACY_AMINO_JSON;
  return { signer, account: addresses.account.format(group.address), mode };
}

function requireSigner({ address, key }: Account, tx: Tx, addresses: AddressCodecs): void {
  const signers = txSigners(tx, addresses).map((signer) => addresses.account.format(signer));
  if (signers.includes(address)) return;
  throw new ExplainedError(`${sdkErrors.invalidSigner().message}: ${key?.name ?? address}`, [
    `The transaction is for ${signers.join(", ") || "nobody"} to sign. If that is a multisig, pass --multisig.`,
  ]);
}
