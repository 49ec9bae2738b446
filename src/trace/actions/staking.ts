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
import { createValidatorMessage } from "../../devnet/genesis/provider.ts";
import { pack } from "../../encoding/protobuf/any.ts";
import { SECOND } from "../../encoding/time.ts";
import { chainName, type Fields, flag, listOf, uint64, validatorName } from "../readers.ts";
import type { Stage } from "../stage.ts";
import { action } from "./action.ts";
import { outcome, stake, transact } from "./transact.ts";

/** A little more than the jail time that traces set. */
const JAIL_WAIT = 65n * SECOND;

const transfer = { Chain: chainName, Amount: uint64, ...outcome };

const delegation = async (stage: Stage, { Chain, Amount }: Fields<typeof transfer>, from: string, to: string) => ({
  delegatorAddress: await stage.accountAddress(from, Chain),
  validatorAddress: await stage.operatorAddress(to, Chain),
  amount: stake(Amount),
});

export const stakingActions = {
  SendTokens: action({ ...transfer, From: validatorName, To: validatorName, ExpectErr: flag }, async (stage, given) => {
    const message = pack(MsgSend, {
      fromAddress: await stage.accountAddress(given.From, given.Chain),
      toAddress: await stage.accountAddress(given.To, given.Chain),
      amount: [stake(given.Amount)],
    });
    await transact(stage, { ...given, ExpectError: given.ExpectErr || given.ExpectError }, given.From, message);
  }),
  DelegateTokens: action({ ...transfer, From: validatorName, To: validatorName }, async (stage, given) => {
    const message = pack(MsgDelegate, await delegation(stage, given, given.From, given.To));
    await transact(stage, given, given.From, message, { blocksAfter: 1 });
  }),
  UnbondTokens: action({ ...transfer, Sender: validatorName, UnbondFrom: validatorName }, async (stage, given) => {
    const message = pack(MsgUndelegate, await delegation(stage, given, given.Sender, given.UnbondFrom));
    await transact(stage, given, given.Sender, message);
  }),
  /** It cancels from the oldest unbonding. */
  CancelUnbondTokens: action(
    { ...transfer, Delegator: validatorName, Validator: validatorName },
    async (stage, given) => {
      const terms = await delegation(stage, given, given.Delegator, given.Validator);
      const request = { delegatorAddr: terms.delegatorAddress, validatorAddr: terms.validatorAddress };
      const { unbond } = await stage.query(given.Chain, Query.unbondingDelegation, request);
      const creationHeight = unbond.entries[0]?.creationHeight ?? 0n;
      const message = pack(MsgCancelUnbondingDelegation, { ...terms, creationHeight });
      await transact(stage, given, given.Delegator, message, { blocksAfter: 1 });
    },
  ),
  RedelegateTokens: action(
    { ...transfer, TxSender: validatorName, Src: validatorName, Dst: validatorName },
    async (stage, given) => {
      const { validatorAddress, ...terms } = await delegation(stage, given, given.TxSender, given.Src);
      const validatorDstAddress = await stage.operatorAddress(given.Dst, given.Chain);
      const message = pack(MsgBeginRedelegate, {
        ...terms,
        validatorSrcAddress: validatorAddress,
        validatorDstAddress,
      });
      await transact(stage, given, given.TxSender, message, { blocksAfter: 1 });
    },
  ),
  UnjailValidator: action({ Provider: chainName, Validator: validatorName, ...outcome }, async (stage, given) => {
    await stage.waitTime(JAIL_WAIT);
    const message = pack(MsgUnjail, { validatorAddr: await stage.operatorAddress(given.Validator, given.Provider) });
    await transact(stage, { ...given, Chain: given.Provider }, given.Validator, message, { blocksAfter: 1 });
  }),
  RegisterRepresentative: action(
    { Chain: chainName, Representatives: listOf(validatorName), Stakes: listOf(uint64), ...outcome },
    async (stage, given) => {
      const { Chain: chain, Representatives, Stakes } = given;
      for (const [index, from] of Representatives.entries()) {
        const amount = Stakes[index];
        if (amount === undefined) throw new Error(`Stakes has no amount for ${from}`);
        const creation = createValidatorMessage(
          await stage.validator(from, chain),
          stage.addresses(chain),
          stake(amount),
        );
        await transact(stage, given, from, pack(MsgCreateValidator, creation));
      }
      await stage.waitBlocks(chain, 1);
    },
  ),
};
