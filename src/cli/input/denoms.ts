import { validateDenom } from "../../encoding/coins.ts";

/** With commas between them. */
export function readDenoms(text: string): string[] {
  const denoms = text.split(",").flatMap((denom) => denom.trim() || []);
  for (const denom of denoms) validateDenom(denom);
  return denoms;
}
