import type {
  ABCIParams,
  BlockParams,
  ConsensusParams,
  EvidenceParams,
  ValidatorParams,
} from "#proto/tendermint/types";
import { formatDuration } from "../../encoding/time.ts";

const MAX_BLOCK_BYTES = 104_857_600n;
const KEY_TYPES = ["ed25519", "secp256k1"];

function validateBlockParams({ maxBytes, maxGas }: BlockParams): void {
  if (maxBytes === 0n) throw new Error("block.MaxBytes cannot be 0");
  if (maxBytes < -1n) throw new Error(`block.MaxBytes must be -1 or greater than 0. Got ${maxBytes}`);
  if (maxBytes > MAX_BLOCK_BYTES) throw new Error(`block.MaxBytes is too big. ${maxBytes} > ${MAX_BLOCK_BYTES}`);
  if (maxGas < -1n) throw new Error(`block.MaxGas must be greater or equal to -1. Got ${maxGas}`);
}

function validateEvidenceParams(evidence: EvidenceParams, block: BlockParams): void {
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

function validateValidatorParams({ pubKeyTypes }: ValidatorParams): void {
  if (pubKeyTypes.length === 0) throw new Error("len(Validator.PubKeyTypes) must be greater than 0");
  const index = pubKeyTypes.findIndex((type) => !KEY_TYPES.includes(type));
  if (index >= 0)
    throw new Error(`params.Validator.PubKeyTypes[${index}], ${pubKeyTypes[index]}, is an unknown pubkey type`);
}

function validateAbciParams({ voteExtensionsEnableHeight: height }: ABCIParams): void {
  if (height < 0n) throw new Error(`ABCI.VoteExtensionsEnableHeight cannot be negative. Got: ${height}`);
}

export function validateParams({ block, evidence, validator, abci }: Required<ConsensusParams>): void {
  validateBlockParams(block);
  validateEvidenceParams(evidence, block);
  validateAbciParams(abci);
  validateValidatorParams(validator);
}

/**
 * The height from which votes carry extensions can be moved only while it lies ahead. Zero stands for never. CometBFT
 * halts on any other change. The texts run on as its own do.
 */
export function validateExtensionChange(before: ABCIParams, after: ABCIParams, height: bigint): void {
  const [planned, wanted] = [before.voteExtensionsEnableHeight, after.voteExtensionsEnableHeight];
  if (wanted === planned) return;
  const heights = (start: bigint) => `enable height: ${start}, current height ${height}`;
  if (wanted > 0n && wanted <= height) {
    throw new Error(`vote extensions cannot be updated to a past or current height, ${heights(wanted)}`);
  }
  if (planned <= 0n || planned > height) return;
  if (wanted === 0n) throw new Error(`vote extensions cannot be disabled once enabledold ${heights(planned)}`);
  throw new Error(`vote extensions cannot be modified once enabled${heights(planned)}`);
}
