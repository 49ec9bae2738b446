import { BondStatus, BondStatusEnum } from "#proto/cosmos/staking";
import { invalidArgument } from "../framework/status.ts";

/** For a query that names a status. The empty name lets every validator pass. */
export function statusFilter(wanted: string): (validator: { readonly status: BondStatus }) => boolean {
  if (wanted === "") return () => true;
  const status = Object.entries(BondStatusEnum.values).find(([name]) => name === wanted)?.[1];
  if (status === undefined || status === BondStatus.UNSPECIFIED) {
    throw invalidArgument(`invalid validator status ${wanted}`);
  }
  return (validator) => validator.status === status;
}
