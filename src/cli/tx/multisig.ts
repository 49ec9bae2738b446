import { LegacyAminoPubKey } from "#proto/cosmos/crypto/multisig";
import type { SignatureDescriptor } from "#proto/cosmos/signing";
import type { Tx } from "#proto/cosmos/tx";
import type { Keyring } from "../../client/keyring/keyring.ts";
import type { Key } from "../../client/keyring/records.ts";
import { combineSignatures } from "../../client/tx/multisig.ts";
import { checkSignature, sequenceFor, withSignatures } from "../../client/tx/signatures.ts";
import type { AddressCodecs } from "../../crypto/address.ts";
import { unpack } from "../../encoding/protobuf/any.ts";
import { ExplainedError, failIn, messageOf } from "../../errors/explained-error.ts";
import { publicKeyAddress } from "../../tx/public-key.ts";
import type { SignerData } from "../../tx/sign-bytes.ts";
import type { Streams } from "../terminal/streams.ts";

interface Multisig extends Key {
  readonly group: LegacyAminoPubKey;
}

export async function findMultisig(keyring: Keyring, name: string): Promise<Multisig> {
  const key = await keyring.get(name).catch(failIn("error getting keybase multisig account"));
  const group = unpack(LegacyAminoPubKey, key.publicKey);
  if (!group) throw new ExplainedError(`${name} is not a multisig key`, ["Make one with: icsd keys add --multisig"]);
  return { ...key, group };
}

/** Refuses a member's signature that the chain would refuse. */
export function checkMember(
  { account }: AddressCodecs,
  tx: Tx,
  signature: SignatureDescriptor,
  signer: SignerData,
): void {
  if (signer.chainId === "") throw new Error("set the chain id with either the --chain-id flag or config file");
  try {
    checkSignature(tx, signature, signer);
  } catch (error) {
    const address = signature.publicKey && account.format(publicKeyAddress(signature.publicKey));
    throw new ExplainedError(`couldn't verify signature for address ${address ?? ""} ${messageOf(error)}`, [
      `Each member must sign this same file with --multisig and --sign-mode amino-json, for the chain "${signer.chainId}", account number ${signer.accountNumber} and sequence ${signer.sequence}.`,
    ]);
  }
}

/** The transaction, signed by a multisig with its members' signatures. */
export function signAsMultisig(
  io: Streams,
  tx: Tx,
  { name, publicKey, group }: Multisig,
  { signatures, sequence }: { signatures: readonly SignatureDescriptor[]; sequence: bigint },
): Tx {
  const data = combineSignatures(group, signatures);
  const count = data.multi?.signatures.length ?? 0;
  if (count < group.threshold) io.advise(`${name} needs ${group.threshold} signatures, and has only ${count}.`);
  return withSignatures(tx, [{ publicKey, data, sequence: sequenceFor(tx, sequence) }]);
}
