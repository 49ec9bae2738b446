// What a validator tells the provider about a consumer. In these actions, `Chain` is the consumer.

import { MsgAssignConsumerKey, MsgOptIn, MsgOptOut, MsgSetConsumerCommissionRate } from "#proto/ccv/provider-tx";
import { addConsensusKey } from "../../devnet/guests/consensus-keys.ts";
import type { Hex } from "../../encoding/bytes.ts";
import { type Any, pack } from "../../encoding/protobuf/any.ts";
import { consumerAddressOf, parseConsumerKey } from "../../modules/provider/consumer-key.ts";
import { consensusKeyJson } from "../../tx/public-key.ts";
import { consensusKeyOf, PROVIDER } from "../cast.ts";
import { chainName, decimal, type Fields, flag, text, validatorName } from "../readers.ts";
import type { Stage } from "../stage.ts";
import { action } from "./action.ts";
import { outcome, transact } from "./transact.ts";

const choiceFields = { Chain: chainName, Validator: validatorName, ...outcome };

type Choice = Fields<typeof choiceFields>;

const senderOf = async (stage: Stage, { Chain, Validator }: Choice, consumerId = "") => ({
  chainId: "",
  consumerId: consumerId || stage.consumerId(Chain),
  providerAddr: await stage.operatorAddress(Validator, PROVIDER),
  signer: await stage.accountAddress(Validator, PROVIDER),
});

const send = (stage: Stage, choice: Choice, message: Any, blocksAfter = 1) =>
  transact(stage, { ...choice, Chain: PROVIDER }, choice.Validator, message, { blocksAfter, mustSucceed: true });

const assignmentFields = { ...choiceFields, ConsumerPubkey: text, KeyName: text, ReconfigureNode: flag };

/** The key that is written out, or the devnet's key of that name, or else the validator's second key. */
function keyToAssign(stage: Stage, { ConsumerPubkey, KeyName, Validator }: Fields<typeof assignmentFields>): string {
  if (ConsumerPubkey && KeyName) throw new Error("give ConsumerPubkey or KeyName, not both");
  if (KeyName) return JSON.stringify(addConsensusKey(stage.network, { name: KeyName }));
  const { publicKey } = consensusKeyOf(stage.cast, Validator, "consumer");
  return ConsumerPubkey || JSON.stringify(consensusKeyJson(publicKey));
}

export const validatorActions = {
  AssignConsumerPubKey: action(assignmentFields, async (stage, given) => {
    const consumerKey = keyToAssign(stage, given);
    const message = pack(MsgAssignConsumerKey, { ...(await senderOf(stage, given)), consumerKey });
    if (await send(stage, given, message, 0)) {
      const assigners = stage.assigners.get(given.Chain) ?? new Map<Hex, string>();
      stage.assigners.set(
        given.Chain,
        assigners.set(consumerAddressOf(parseConsumerKey(consumerKey)), given.Validator),
      );
    }
    if (given.ReconfigureNode) stage.reconfigured.add(given.Validator);
  }),
  OptIn: action(choiceFields, async (stage, given) =>
    send(stage, given, pack(MsgOptIn, { ...(await senderOf(stage, given)), consumerKey: "" })),
  ),
  OptOut: action(choiceFields, async (stage, given) =>
    send(stage, given, pack(MsgOptOut, await senderOf(stage, given))),
  ),
  SetConsumerCommissionRate: action(
    { ...choiceFields, ConsumerID: text, CommissionRate: decimal },
    async (stage, given) => {
      const sender = await senderOf(stage, given, given.ConsumerID);
      await send(stage, given, pack(MsgSetConsumerCommissionRate, { ...sender, rate: given.CommissionRate }));
    },
  ),
};
