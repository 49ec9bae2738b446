import { MsgSend } from "#proto/cosmos/bank";
import { MsgUnjail } from "#proto/cosmos/slashing";
import {
  MsgBeginRedelegate,
  MsgCancelUnbondingDelegation,
  MsgCreateValidator,
  MsgDelegate,
  MsgUndelegate,
} from "#proto/cosmos/staking";
import { Query } from "#proto/cosmos/staking-query";
import { query } from "../../client/query.ts";
import { createValidatorMessage } from "../../devnet/genesis/provider.ts";
import { pack } from "../../encoding/protobuf/any.ts";
import { SECOND } from "../../encoding/time.ts";
import { chainName, flag, listOf, uint64, validatorName } from "../readers.ts";
import type { Stage } from "../stage.ts";
import { action } from "./action.ts";
import { outcome, stake, transact } from "./transact.ts";

/** A little more than the jail time that traces set. */
const JAIL_WAIT = 65n * SECOND;

const transfer = { Chain: chainName, Amount: uint64, ...outcome };

const delegation = async (stage: Stage, chain: string, delegator: string, validator: string, amount: bigint) => ({
  delegatorAddress: await stage.accountAddress(delegator, chain),
  validatorAddress: await stage.operatorAddress(validator, chain),
  amount: stake(amount),
});

const SendTokens = action(
  { ...transfer, From: validatorName, To: validatorName, ExpectErr: flag },
  async (stage, given) => {
    const { Chain: chain, From: from } = given;
    const message = pack(MsgSend, {
      fromAddress: await stage.accountAddress(from, chain),
      toAddress: await stage.accountAddress(given.To, chain),
      amount: [stake(given.Amount)],
    });
    await transact(stage, { chain, from, message }, { ...given, ExpectError: given.ExpectErr || given.ExpectError });
  },
);

const DelegateTokens = action({ ...transfer, From: validatorName, To: validatorName }, async (stage, given) => {
  const { Chain: chain, From: from } = given;
  const message = pack(MsgDelegate, await delegation(stage, chain, from, given.To, given.Amount));
  await transact(stage, { chain, from, message, blocksAfter: 1 }, given);
});

const UnbondTokens = action({ ...transfer, Sender: validatorName, UnbondFrom: validatorName }, async (stage, given) => {
  const { Chain: chain, Sender: from } = given;
  const message = pack(MsgUndelegate, await delegation(stage, chain, from, given.UnbondFrom, given.Amount));
  await transact(stage, { chain, from, message }, given);
});

/** It cancels from the oldest unbonding. */
const CancelUnbondTokens = action(
  { ...transfer, Delegator: validatorName, Validator: validatorName },
  async (stage, given) => {
    const { Chain: chain, Delegator: from } = given;
    const terms = await delegation(stage, chain, from, given.Validator, given.Amount);
    const request = { delegatorAddr: terms.delegatorAddress, validatorAddr: terms.validatorAddress };
    const { unbond } = await query(stage.chain(chain).node, Query.unbondingDelegation, request);
    const creationHeight = unbond.entries[0]?.creationHeight ?? 0n;
    const message = pack(MsgCancelUnbondingDelegation, { ...terms, creationHeight });
    await transact(stage, { chain, from, message, blocksAfter: 1 }, given);
  },
);

const RedelegateTokens = action(
  { ...transfer, TxSender: validatorName, Src: validatorName, Dst: validatorName },
  async (stage, given) => {
    const { Chain: chain, TxSender: from } = given;
    const message = pack(MsgBeginRedelegate, {
      delegatorAddress: await stage.accountAddress(from, chain),
      validatorSrcAddress: await stage.operatorAddress(given.Src, chain),
      validatorDstAddress: await stage.operatorAddress(given.Dst, chain),
      amount: stake(given.Amount),
    });
    await transact(stage, { chain, from, message, blocksAfter: 1 }, given);
  },
);

const UnjailValidator = action({ Provider: chainName, Validator: validatorName, ...outcome }, async (stage, given) => {
  const { Provider: chain, Validator: from } = given;
  await stage.waitTime(JAIL_WAIT);
  const message = pack(MsgUnjail, { validatorAddr: await stage.operatorAddress(from, chain) });
  await transact(stage, { chain, from, message, blocksAfter: 1 }, given);
});

const RegisterRepresentative = action(
  { Chain: chainName, Representatives: listOf(validatorName), Stakes: listOf(uint64), ...outcome },
  async (stage, given) => {
    const { Chain: chain, Representatives, Stakes } = given;
    for (const [index, from] of Representatives.entries()) {
      const amount = Stakes[index];
      if (amount === undefined) throw new Error(`Stakes has no amount for ${from}`);
      const creation = createValidatorMessage(await stage.validator(from, chain), stage.addresses(chain), amount);
      await transact(stage, { chain, from, message: pack(MsgCreateValidator, creation) }, given);
    }
    await stage.waitBlocks(chain, 1);
  },
);

export const stakingActions = {
  SendTokens,
  DelegateTokens,
  UnbondTokens,
  CancelUnbondTokens,
  RedelegateTokens,
  UnjailValidator,
  RegisterRepresentative,
};
