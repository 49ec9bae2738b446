import {
  BlockIDFlag,
  type Commit,
  type CommitSig,
  type Header,
  type SignedHeader,
  type Validator,
} from "#proto/tendermint/types";
import { equalBytes, toHex, toUpperHex, toUtf8 } from "../encoding/bytes.ts";
import { MAX_INT64 } from "../encoding/integer.ts";
import { formatTime, ZERO_TIME } from "../encoding/time.ts";
import { ADDRESS_LENGTH, headerHash, isNilBlock, validateBlockId, validateHeader } from "./header.ts";
import { formatPublicKey, verifySignature } from "./public-key.ts";
import { totalPower } from "./validator-set.ts";
import { commitSignBytes } from "./vote.ts";

export const MAX_SIGNATURE_LENGTH = 64;

/** A signed header that has both of its parts. */
export interface CommittedHeader {
  readonly header: Header;
  readonly commit: Commit;
}

interface TrustLevel {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

export class NotEnoughPower extends Error {
  constructor(signed: bigint, needed: bigint) {
    super(`invalid commit -- insufficient voting power: got ${signed}, needed more than ${needed}`);
  }
}

function validateCommitSig({ blockIdFlag, validatorAddress, timestamp, signature }: CommitSig): void {
  if (blockIdFlag === BlockIDFlag.ABSENT) {
    if (validatorAddress.length > 0) throw new Error("validator address is present");
    if (timestamp !== ZERO_TIME) throw new Error("time is present");
    if (signature.length > 0) throw new Error("signature is present");
    return;
  }
  if (blockIdFlag !== BlockIDFlag.COMMIT && blockIdFlag !== BlockIDFlag.NIL) {
    throw new Error(`unknown BlockIDFlag: ${blockIdFlag}`);
  }
  if (validatorAddress.length !== ADDRESS_LENGTH) {
    throw new Error(
      `expected ValidatorAddress size to be ${ADDRESS_LENGTH} bytes, got ${validatorAddress.length} bytes`,
    );
  }
  if (signature.length === 0) throw new Error("signature is missing");
  if (signature.length > MAX_SIGNATURE_LENGTH) throw new Error(`signature is too big (max: ${MAX_SIGNATURE_LENGTH})`);
}

function validateCommit({ height, round, blockId, signatures }: Commit): void {
  validateBlockId(blockId);
  signatures.forEach(validateCommitSig);
  if (height < 0n) throw new Error("negative Height");
  if (round < 0) throw new Error("negative Round");
  if (height === 0n) return;
  if (isNilBlock(blockId)) throw new Error("commit cannot be for nil block");
  if (signatures.length === 0) throw new Error("no signatures in commit");
}

/** Checks the form of whichever parts are there. */
export function validateSignedHeader({ header, commit }: SignedHeader): void {
  if (header) validateHeader(header);
  if (commit) validateCommit(commit);
}

/** Checks that the commit is for this header. It does not look at who signed. */
export function requireMatchingCommit({ header, commit }: SignedHeader): CommittedHeader {
  if (!header) throw new Error("missing header");
  if (!commit) throw new Error("missing commit");
  if (commit.height !== header.height) {
    throw new Error(`header and commit height mismatch: ${header.height} vs ${commit.height}`);
  }
  const hash = headerHash(header);
  if (!equalBytes(hash, commit.blockId.hash)) {
    throw new Error(`commit signs block ${toUpperHex(commit.blockId.hash)}, header is block ${toUpperHex(hash)}`);
  }
  return { header, commit };
}

/** More than two thirds of the block's own validators, in their order, must have signed it. */
export function verifyCommitLight(chainId: string, validators: readonly Validator[], commit: Commit): void {
  if (validators.length !== commit.signatures.length) {
    throw new Error(`Invalid commit -- wrong set size: ${validators.length} vs ${commit.signatures.length}`);
  }
  verifySigners(chainId, commit, (totalPower(validators) * 2n) / 3n, (_, index) => validators[index]);
}

/** More than the given share of an earlier, trusted set must have signed. Signers outside that set are passed over. */
export function verifyCommitTrusting(
  chainId: string,
  trusted: readonly Validator[],
  commit: Commit,
  { numerator, denominator }: TrustLevel,
): void {
  const scaledPower = totalPower(trusted) * numerator;
  if (scaledPower > MAX_INT64) {
    throw new Error(
      "int64 overflow while calculating voting power needed. please provide smaller trustLevel numerator",
    );
  }
  const byAddress = new Map(trusted.toReversed().map((validator) => [toHex(validator.address), validator]));
  verifySigners(chainId, commit, scaledPower / denominator, (vote) => byAddress.get(toHex(vote.validatorAddress)));
}

/** Checks no more signatures than it takes to pass the `needed` power, and none if all together would not. */
function verifySigners(
  chainId: string,
  commit: Commit,
  needed: bigint,
  signerOf: (vote: CommitSig, index: number) => Validator | undefined,
): void {
  const counted = new Map<Validator, { vote: CommitSig; index: number }>();
  let power = 0n;
  for (const [index, vote] of commit.signatures.entries()) {
    const signer = vote.blockIdFlag === BlockIDFlag.COMMIT ? signerOf(vote, index) : undefined;
    if (!signer) continue;
    const earlier = counted.get(signer);
    if (earlier) throw new Error(`double vote from ${formatValidator(signer)} (${earlier.index} and ${index})`);
    if (vote.signature.length !== MAX_SIGNATURE_LENGTH) throw new Error("invalid signature");
    counted.set(signer, { vote, index });
    power += signer.votingPower;
    if (power > needed) break;
  }
  if (power <= needed) throw new NotEnoughPower(power, needed);
  for (const [{ pubKey }, { vote, index }] of counted) {
    if (verifySignature(pubKey, commitSignBytes(chainId, commit, vote), vote.signature)) continue;
    const shown = commit.signatures.length > 1 ? toUtf8(formatCommitSig(vote)) : vote.signature;
    throw new Error(`wrong signature (#${index}): ${toUpperHex(shown)}`);
  }
}

const formatValidator = ({ address, pubKey, votingPower, proposerPriority }: Validator): string =>
  `Validator{${toUpperHex(address)} ${formatPublicKey(pubKey)} VP:${votingPower} A:${proposerPriority}}`;

/** How CometBFT abridges a hash, an address or a signature. */
export const fingerprint = (bytes: Uint8Array): string => toUpperHex(bytes.subarray(0, 6)).padEnd(12, "0");

const formatCommitSig = ({ signature, validatorAddress, blockIdFlag, timestamp }: CommitSig): string =>
  `CommitSig{${fingerprint(signature)} by ${fingerprint(validatorAddress)} on ${blockIdFlag} @ ${formatTime(timestamp)}}`;
