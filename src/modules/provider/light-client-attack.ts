import { BlockIDFlag, type CommitSig, type Header } from "#proto/tendermint/types";
import { verifySignature } from "../../cometbft/public-key.ts";
import { commitSignBytes } from "../../cometbft/vote.ts";
import { addressFromBytes } from "../../crypto/address.ts";
import { equalBytes, toUpperHex } from "../../encoding/bytes.ts";
import type { SoundHeader } from "../ibc/client/validation.ts";
import type { ConsumerAddress } from "./consumer-key.ts";

/** The fields that follow from the block before, so that honest validators never disagree on them. */
const DERIVED_HASHES = ["validatorsHash", "nextValidatorsHash", "consensusHash", "appHash", "lastResultsHash"] as const;

const haveSamePast = (first: Header, second: Header): boolean =>
  DERIVED_HASHES.every((field) => equalBytes(first[field], second[field]));

function signaturesOf({ commit }: SoundHeader): [ConsumerAddress, CommitSig][] {
  const present = commit.signatures.filter(({ blockIdFlag }) => blockIdFlag !== BlockIDFlag.ABSENT);
  return present.map((signature) => [addressFromBytes(signature.validatorAddress), signature]);
}

/**
 * Those who signed both of two conflicting headers. Where both are valid blocks from different rounds, an honest
 * validator could have done so too, and nobody can be blamed.
 */
export function signersOfBoth(first: SoundHeader, second: SoundHeader): ConsumerAddress[] {
  if (haveSamePast(first.header, second.header) && first.commit.round !== second.commit.round) return [];
  const inFirst = new Map(signaturesOf(first));
  return signaturesOf(second).flatMap(([address, signature]) => {
    const other = inFirst.get(address);
    if (!other) return [];
    verifyCommitSignature(first, other);
    verifyCommitSignature(second, signature);
    return [address];
  });
}

/** A light client stops checking at two thirds of the power, so the later signatures could be anyone's. */
function verifyCommitSignature({ header, commit, validators }: SoundHeader, entry: CommitSig): void {
  const { validatorAddress, signature } = entry;
  const validator = validators.find(({ address }) => equalBytes(address, validatorAddress));
  if (!validator) {
    throw new Error(
      `incorrect signature: validator address ${toUpperHex(validatorAddress)} isn't part of the validator set`,
    );
  }
  if (!verifySignature(validator.pubKey, commitSignBytes(header.chainId, commit, entry), signature)) {
    throw new Error(`wrong signature (#${commit.signatures.indexOf(entry)}): ${toUpperHex(signature)}`);
  }
}
