import {
  DelegatorStartingInfo,
  FeePool,
  Params,
  ValidatorHistoricalRewards,
  ValidatorSlashEvent,
} from "#proto/cosmos/distribution";
import { Earnings } from "#proto/icsd/distribution";
import type { AccountAddress, ConsensusAddress, OperatorAddress } from "../../crypto/address.ts";
import { address, pair, sized, tuple, uint64 } from "../../store/collections/keys.ts";
import { Phantom } from "../../store/collections/phantom.ts";
import { defineStore } from "../../store/collections/schema.ts";
import { keyValue } from "../../store/collections/values.ts";
import { accrualsValue } from "./accruals.ts";

const { item, map } = defineStore("distribution");
const account = sized(address<AccountAddress>());
const operator = sized(address<OperatorAddress>());
const [height, period] = [uint64, uint64];

export const state = {
  params: item(0, Params),
  feePool: item(1, FeePool),
  /** Nothing depends on it, but an exported genesis holds it. */
  previousProposer: item(2, keyValue(address<ConsensusAddress>())),
  /** Only for delegators who have named one. The SDK's value has no byte for its length. */
  withdrawAddresses: map(3, account, keyValue(account), (recipient) => recipient.length / 2),
  /** Half of a validator's books: go through `earnings.ts`, which adds the accruals. */
  earnings: map(4, operator, Earnings),
  /** The other half, in one record for all validators, so that a block makes one write and not hundreds. */
  accruals: item(5, accrualsValue),
  /** What one token had earned by the end of a period. Kept while something refers to that period. */
  closedPeriods: map(6, pair(operator, period), ValidatorHistoricalRewards),
  /** Where a delegation's unpaid rewards begin. */
  startingInfos: map(7, pair(operator, account), DelegatorStartingInfo),
  slashes: map(8, tuple(operator, height, period), ValidatorSlashEvent),
};

export const phantoms = {
  /** The SDK keeps a validator's books in three records, whose keys are of one length. */
  ledgers: new Phantom(0x02, operator),
};
