import { BaseAccount, ModuleAccount } from "#proto/cosmos/auth";
import {
  BaseVestingAccount,
  ContinuousVestingAccount,
  DelayedVestingAccount,
  PeriodicVestingAccount,
  PermanentLockedAccount,
} from "#proto/cosmos/vesting";
import { type Any, pack, unpack } from "../../encoding/protobuf/any.ts";
import type { Vesting } from "./vesting.ts";

/** The six kinds of account that the wire knows, as one type. */
export interface Account extends BaseAccount {
  readonly module?: Omit<ModuleAccount, "baseAccount">;
  readonly vesting?: Vesting;
}

const VESTING_TYPES = {
  continuous: ContinuousVestingAccount,
  delayed: DelayedVestingAccount,
  periodic: PeriodicVestingAccount,
  permanent: PermanentLockedAccount,
};

export function packAccount({ module, vesting, ...baseAccount }: Account): Any {
  if (module) return pack(ModuleAccount, { baseAccount, ...module });
  if (!vesting) return pack(BaseAccount, baseAccount);
  const { schedule, startTime, vestingPeriods, ...terms } = vesting;
  const type = VESTING_TYPES[schedule];
  const value = type.encode({ baseVestingAccount: { baseAccount, ...terms }, startTime, vestingPeriods });
  return { typeUrl: type.typeUrl, value };
}

function unpackVestingAccount(schedule: Vesting["schedule"], bytes: Uint8Array): Account {
  const { baseVestingAccount = BaseVestingAccount.create(), ...times } = VESTING_TYPES[schedule].decode(bytes);
  const { baseAccount = BaseAccount.create(), ...terms } = baseVestingAccount;
  return { ...baseAccount, vesting: { schedule, startTime: 0n, vestingPeriods: [], ...terms, ...times } };
}

export function unpackAccount(any: Any): Account {
  const plain = unpack(BaseAccount, any);
  if (plain) return plain;
  const ofModule = unpack(ModuleAccount, any);
  if (ofModule) {
    const { baseAccount = BaseAccount.create(), ...module } = ofModule;
    return { ...baseAccount, module };
  }
  for (const schedule of ["continuous", "delayed", "periodic", "permanent"] as const) {
    if (any.typeUrl === VESTING_TYPES[schedule].typeUrl) return unpackVestingAccount(schedule, any.value);
  }
  throw new Error(`${any.typeUrl} is not a type of account`);
}
