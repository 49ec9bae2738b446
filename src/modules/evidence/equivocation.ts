import { Equivocation } from "#proto/cosmos/evidence";
import { sha256 } from "../../crypto/hash.ts";
import { type Hex, toHex } from "../../encoding/bytes.ts";
import { formatGoTime, SECOND } from "../../encoding/time.ts";

export const hashOf = (equivocation: Equivocation): Hex => toHex(sha256(Equivocation.encode(equivocation)));

export function validateEquivocation({ time, height, power, consensusAddress }: Equivocation): void {
  if (time < SECOND) throw new Error(`invalid equivocation time: ${formatGoTime(time)}`);
  if (height < 1n) throw new Error(`invalid equivocation height: ${height}`);
  if (power < 1n) throw new Error(`invalid equivocation validator power: ${power}`);
  if (consensusAddress === "") throw new Error("invalid equivocation validator consensus address: ");
}
