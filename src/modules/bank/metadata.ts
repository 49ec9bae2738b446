import type { DenomUnit, Metadata } from "#proto/cosmos/bank";
import { isBlank } from "../../encoding/blank.ts";
import { validateDenom } from "../../encoding/coins.ts";
import { withContext } from "../../errors/chain-error.ts";
import { firstRepeat } from "../../structures/lists.ts";

function validateUnit({ denom, aliases }: DenomUnit): void {
  withContext("invalid denom unit", () => validateDenom(denom));
  const repeated = firstRepeat(aliases);
  if (repeated) throw new Error(`duplicate denomination unit alias ${repeated}`);
  if (aliases.some(isBlank)) throw new Error(`alias for denom unit ${denom} cannot be blank`);
}

export function validateMetadata({ name, symbol, base, display, denomUnits }: Metadata): void {
  if (isBlank(name)) throw new Error("name field cannot be blank");
  if (isBlank(symbol)) throw new Error("symbol field cannot be blank");
  withContext("invalid metadata base denom", () => validateDenom(base));
  withContext("invalid metadata display denom", () => validateDenom(display));

  const [first, ...larger] = denomUnits;
  if (first && first.denom !== base) {
    throw new Error(`metadata's first denomination unit must be the one with base denom '${base}'`);
  }
  if (first?.exponent) throw new Error(`the exponent for base denomination unit ${base} must be 0`);
  if (larger.some(({ exponent }, index) => exponent <= (denomUnits[index]?.exponent ?? 0))) {
    throw new Error("denom units should be sorted asc by exponent");
  }
  const repeated = firstRepeat(denomUnits.map(({ denom }) => denom));
  if (repeated) throw new Error(`duplicate denomination unit ${repeated}`);
  denomUnits.forEach(validateUnit);
  if (!denomUnits.some(({ denom }) => denom === display)) {
    throw new Error(`metadata must contain a denomination unit with display denom '${display}'`);
  }
}
