import type { Params } from "#proto/cosmos/auth";
import { MultiSignature } from "#proto/cosmos/crypto/multisignature";
import { PubKey } from "#proto/cosmos/crypto/secp256k1";
import { SignMode } from "#proto/cosmos/signing";
import type { AccountAddress } from "../../crypto/address.ts";
import { equalBytes, NO_BYTES, toBase64 } from "../../encoding/bytes.ts";
import { type Any, pack } from "../../encoding/protobuf/any.ts";
import { rethrow } from "../../errors/chain-error.ts";
import { sdkErrors } from "../../errors/sdk-errors.ts";
import type { Account } from "../../modules/auth/account.ts";
import type { Submission } from "../../modules/framework/tx-step.ts";
import { extend } from "../../structures/extend.ts";
import { addressOfKey, aminoBytesOf, type PublicKey, unpackPublicKey } from "../../tx/public-key.ts";
import { signBytes } from "../../tx/sign-bytes.ts";
import { fromBitArray, joinSignature, type Signature, verifySignature } from "../../tx/signature.ts";
import { IMPERSONATION, type Transaction } from "../../tx/transaction.ts";
import type { AppContext } from "../context.ts";

/** One signer's part of a transaction. */
interface Claim {
  readonly signer: AccountAddress;
  readonly publicKey: Any | undefined;
  readonly sequence: bigint;
  readonly signature: Signature;
  readonly impersonated: boolean;
}

/** Stands for the key of an account that has none yet, where only its size matters. */
const placeholderKey = (): Any => pack(PubKey, { key: Buffer.alloc(33, 3) });

/** A field's tag, its length and its bytes. */
const framed = (length: number): number => 1 + Math.ceil(length.toString(2).length / 7) + length;

/** The SDK's estimate for one signer: a key and a signature of 64 bytes in amino, and 6 bytes more. */
const signedSize = (key: PublicKey): number => framed(aminoBytesOf(key).length) + framed(64) + 6;

const isIncomplete = ({ single, multi }: Signature): boolean =>
  single ? single.signature.length === 0 : !multi?.signatures.length || multi.signatures.some(isIncomplete);

/** What the signatures that a simulated transaction lacks would add to its size. */
export function unsignedSize(
  ctx: AppContext,
  tx: Transaction,
  signers: readonly AccountAddress[],
  params: Params,
): number {
  return claimsOf(ctx, tx, signers).reduce((total, { signer, signature }) => {
    if (!isIncomplete(signature)) return total;
    const key = unpackPublicKey(ctx.auth.account(signer)?.pubKey ?? placeholderKey());
    return total + signedSize(key) * (key.type === "multisig" ? Number(params.txSigLimit) : 1);
  }, 0);
}

const isImpersonation = (ctx: AppContext, signature = NO_BYTES): boolean =>
  ctx.settings.impersonation === true && equalBytes(signature, IMPERSONATION);

/** A fork has few of its source's accounts, and any may be impersonated. */
export function openImpersonatedAccounts(ctx: AppContext, { tx, signers }: Submission): void {
  for (const [index, signer] of signers().entries()) {
    if (isImpersonation(ctx, tx.signatures[index])) ctx.auth.ensureAccount(signer);
  }
}

function claimsOf(ctx: AppContext, tx: Transaction, signers: readonly AccountAddress[]): Claim[] {
  const { signerInfos } = tx.authInfo;
  return signers.map((signer, index) => {
    const [info, bytes = NO_BYTES] = [signerInfos[index], tx.signatures[index]];
    if (!info || signerInfos.length > signers.length) {
      throw sdkErrors.unauthorized(`invalid number of signer;  expected: ${signers.length}, got ${signerInfos.length}`);
    }
    const impersonated = isImpersonation(ctx, bytes);
    const { publicKey, sequence, modeInfo } = info;
    return { signer, publicKey, sequence, signature: joinSignature(modeInfo, bytes), impersonated };
  });
}

function requireAccount(ctx: AppContext, address: AccountAddress): Account {
  const account = ctx.auth.account(address);
  if (!account) throw sdkErrors.unknownAddress(`account ${ctx.addresses.account.format(address)} does not exist`);
  return account;
}

/** An account learns its public key from its first transaction. */
function learnKey(ctx: AppContext, { signer, publicKey, impersonated }: Claim, index: number): void {
  const simulating = ctx.mode === "simulate";
  const pubKey = publicKey ?? (simulating ? placeholderKey() : undefined);
  if (!pubKey || impersonated) return;
  if (!simulating && addressOfKey(unpackPublicKey(pubKey)) !== signer) {
    const address = ctx.addresses.account.format(signer);
    throw sdkErrors.invalidPubKey(`pubKey does not match signer address ${address} with signer index: ${index}`);
  }
  const account = requireAccount(ctx, signer);
  if (!account.pubKey) ctx.auth.saveAccount(extend(account, { pubKey }));
}

/** Each member's signature, then all of them as one: a transaction can be found by any. */
function indexedSignatures({ single, multi }: Signature): Uint8Array[] {
  if (single) return [single.signature];
  const signatures = multi?.signatures.flatMap(indexedSignatures) ?? [];
  return [...signatures, MultiSignature.encode({ signatures })];
}

const countKeys = (key: PublicKey): number =>
  key.type === "multisig" ? key.members.reduce((count, member) => count + countKeys(member), 0) : 1;

function checkKeyCount(ctx: AppContext, claims: readonly Claim[]): void {
  const limit = ctx.auth.params().txSigLimit;
  let count = 0;
  for (const { publicKey } of claims) {
    count += publicKey ? countKeys(unpackPublicKey(publicKey)) : 0;
    if (count > limit) throw sdkErrors.tooManySignatures(`signatures: ${count}, limit: ${limit}`);
  }
}

function chargeVerification(ctx: AppContext, key: PublicKey, signature: Signature | undefined, params: Params): void {
  if (key.type !== "multisig") {
    const cost = key.type === "ed25519" ? params.sigVerifyCostEd25519 : params.sigVerifyCostSecp256k1;
    ctx.gas.consume(Number(cost), `ante verify: ${key.type}`);
    if (key.type === "ed25519" && ctx.sdk === "0.50")
      throw sdkErrors.invalidPubKey("ED25519 public keys are unsupported");
    return;
  }
  if (!signature?.multi) throw new Error("expected *signing.MultiSignatureData, got, *signing.SingleSignatureData");
  const { bitarray, signatures } = signature.multi;
  const signed = fromBitArray(bitarray);
  const signing = key.members.filter((_, index) => signed[index]);
  for (const [index, member] of signing.entries()) chargeVerification(ctx, member, signatures[index], params);
}

function keyOf(ctx: AppContext, { signer, impersonated }: Claim): PublicKey {
  const { pubKey } = requireAccount(ctx, signer);
  if (impersonated) return unpackPublicKey(placeholderKey());
  if (!pubKey) throw sdkErrors.invalidPubKey("unrecognized public key type: <nil>");
  return unpackPublicKey(pubKey);
}

const isAllAmino = ({ single, multi }: Signature): boolean =>
  single ? single.mode === SignMode.LEGACY_AMINO_JSON : (multi?.signatures.every(isAllAmino) ?? false);

function verify(ctx: AppContext, tx: Transaction, claim: Claim, key: PublicKey): void {
  const account = requireAccount(ctx, claim.signer);
  const { sequence } = account;
  if (claim.sequence !== sequence) {
    throw sdkErrors.wrongSequence(`account sequence mismatch, expected ${sequence}, got ${claim.sequence}`);
  }
  if (ctx.mode === "simulate" || ctx.mode === "recheck" || claim.impersonated) return;
  // A gentx is signed before accounts have their numbers.
  const accountNumber = ctx.block.height === 0n ? 0n : account.accountNumber;
  const { chainId } = ctx.block;
  const identity = { address: account.address, publicKey: account.pubKey };
  rethrow(
    () =>
      verifySignature(key, claim.signature, (mode) =>
        signBytes(mode, tx, { chainId, accountNumber, sequence, identity }),
      ),
    (reason) => {
      const rest = isAllAmino(claim.signature)
        ? `, sequence (${sequence}) and chain-id (${chainId})`
        : ` and chain-id (${chainId}): (${reason})`;
      return sdkErrors.unauthorized(
        `signature verification failed; please verify account number (${accountNumber})${rest}`,
      );
    },
  );
}

/** Each step is done for every signer before the next, so that a transaction with two faults gets the reference's error. */
export function authenticate(ctx: AppContext, { tx, signers }: Submission): void {
  const claims = claimsOf(ctx, tx, signers());
  for (const [index, claim] of claims.entries()) learnKey(ctx, claim, index);
  for (const { signer, sequence, signature } of claims) {
    ctx.emit("tx", { acc_seq: `${ctx.addresses.account.format(signer)}/${sequence}` });
    for (const bytes of indexedSignatures(signature)) ctx.emit("tx", { signature: toBase64(bytes) });
  }
  checkKeyCount(ctx, claims);

  const params = ctx.auth.params();
  const keyed = claims.map((claim) => ({ claim, key: keyOf(ctx, claim) }));
  for (const { claim, key } of keyed) chargeVerification(ctx, key, claim.signature, params);
  if (tx.body.unordered) throw sdkErrors.notSupported("unordered transactions are not enabled");
  for (const { claim, key } of keyed) verify(ctx, tx, claim, key);
  for (const signer of signers()) {
    const account = requireAccount(ctx, signer);
    ctx.auth.saveAccount({ ...account, sequence: account.sequence + 1n });
  }
}
