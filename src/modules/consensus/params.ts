import type { ABCIParams, BlockParams, EvidenceParams, ValidatorParams } from "#proto/tendermint/types";
import { formatDuration } from "../../encoding/time.ts";

const MAX_BLOCK_BYTES = 104_857_600n;
const KEY_TYPES = ["ed25519", "secp256k1"];

export function validateBlockParams({ maxBytes, maxGas }: BlockParams): void {
  if (maxBytes === 0n) throw new Error("block.MaxBytes cannot be 0");
  if (maxBytes < -1n) throw new Error(`block.MaxBytes must be -1 or greater than 0. Got ${maxBytes}`);
  if (maxBytes > MAX_BLOCK_BYTES) throw new Error(`block.MaxBytes is too big. ${maxBytes} > ${MAX_BLOCK_BYTES}`);
  if (maxGas < -1n) throw new Error(`block.MaxGas must be greater or equal to -1. Got ${maxGas}`);
}

export function validateEvidenceParams(evidence: EvidenceParams, block: BlockParams): void {
  const { maxAgeNumBlocks, maxAgeDuration, maxBytes } = evidence;
  if (maxAgeNumBlocks <= 0n) throw new Error(`evidence.MaxAgeNumBlocks must be greater than 0. Got ${maxAgeNumBlocks}`);
  if (maxAgeDuration <= 0n) {
    throw new Error(`evidence.MaxAgeDuration must be grater than 0 if provided, Got ${formatDuration(maxAgeDuration)}`);
  }
  if (maxBytes > (block.maxBytes === -1n ? MAX_BLOCK_BYTES : block.maxBytes)) {
    throw new Error(`evidence.MaxBytesEvidence is greater than upper bound, ${maxBytes} > ${block.maxBytes}`);
  }
  if (maxBytes < 0n) throw new Error(`evidence.MaxBytes must be non negative. Got: ${maxBytes}`);
}

export function validateValidatorParams({ pubKeyTypes }: ValidatorParams): void {
  if (pubKeyTypes.length === 0) throw new Error("len(Validator.PubKeyTypes) must be greater than 0");
  const index = pubKeyTypes.findIndex((type) => !KEY_TYPES.includes(type));
  if (index >= 0)
    throw new Error(`params.Validator.PubKeyTypes[${index}], ${pubKeyTypes[index]}, is an unknown pubkey type`);
}

export function validateAbciParams({ voteExtensionsEnableHeight: height }: ABCIParams): void {
  if (height < 0n) throw new Error(`ABCI.VoteExtensionsEnableHeight cannot be negative. Got: ${height}`);
}
