import type { Params } from "#proto/cosmos/auth";

export const DEFAULT_PARAMS: Params = {
  maxMemoCharacters: 256n,
  txSigLimit: 7n,
  txSizeCostPerByte: 10n,
  sigVerifyCostEd25519: 590n,
  sigVerifyCostSecp256k1: 1000n,
};

export function validateParams(params: Params): void {
  const named = {
    "tx signature limit": params.txSigLimit,
    "ED25519 signature verification cost": params.sigVerifyCostEd25519,
    "SECK256k1 signature verification cost": params.sigVerifyCostSecp256k1,
    "max memo characters": params.maxMemoCharacters,
    "tx size cost per byte": params.txSizeCostPerByte,
  };
  for (const [name, value] of Object.entries(named)) if (value === 0n) throw new Error(`invalid ${name}: 0`);
}
