// What a consumer's owner does.
import { MsgCreateConsumer, MsgRemoveConsumer, MsgUpdateConsumer } from "#proto/ccv/provider-tx";
import { pack } from "../../encoding/protobuf/any.ts";
import { attributeOf } from "../../modules/framework/events.ts";
import { chainName, type Fields, fields, newChainName, optional, text, validatorName } from "../readers.ts";
import type { Stage } from "../stage.ts";
import { action } from "./action.ts";
import { launchFields, launchOf, metadataOf, ownerAddress, shapingFields, shapingOf } from "./consumer-terms.ts";
import { outcome, transact } from "./transact.ts";

export const ownerFields = { Chain: chainName, From: validatorName, ConsumerChain: chainName, ...outcome };

const termFields = { InitParams: optional(fields(launchFields)), PowerShapingParams: optional(fields(shapingFields)) };

type Terms = Fields<typeof ownerFields> & Partial<Fields<typeof termFields>>;

const termsOf = (stage: Stage, { ConsumerChain, InitParams, PowerShapingParams }: Terms) => ({
  initializationParameters: InitParams && launchOf(stage, ConsumerChain, InitParams),
  powerShapingParameters: PowerShapingParams && shapingOf(stage, PowerShapingParams),
});

export async function createConsumer(stage: Stage, given: Terms): Promise<void> {
  const { Chain: chain, From: from, ConsumerChain: name } = given;
  const message = pack(MsgCreateConsumer, {
    submitter: await stage.accountAddress(from, chain),
    chainId: stage.plan(name).chainId,
    metadata: metadataOf(name),
    ...termsOf(stage, given),
  });
  const events = await transact(stage, { chain, from, message, mustSucceed: true }, given);
  const [id] = events?.flatMap((event) => attributeOf(event, "consumer_id") ?? []) ?? [];
  if (id !== undefined) stage.consumerIds.set(name, id);
}

export async function updateConsumer(stage: Stage, given: Terms & { NewOwner: string }): Promise<void> {
  const { Chain: chain, From: from } = given;
  const update = MsgUpdateConsumer.create({
    owner: await stage.accountAddress(from, chain),
    consumerId: stage.consumerId(given.ConsumerChain),
    newOwnerAddress: await ownerAddress(stage, given.NewOwner),
    ...termsOf(stage, given),
  });
  await transact(stage, { chain, from, message: pack(MsgUpdateConsumer, update) }, given);
}

export const consumerActions = {
  CreateConsumerChain: action({ ...ownerFields, ...termFields, ConsumerChain: newChainName }, (stage, given) => {
    if (stage.consumerIds.has(given.ConsumerChain)) throw new Error(`${given.ConsumerChain} was created before`);
    return createConsumer(stage, given);
  }),

  UpdateConsumerChain: action({ ...ownerFields, ...termFields, NewOwner: text }, updateConsumer),

  RemoveConsumerChain: action(ownerFields, async (stage, given) => {
    const { Chain: chain, From: from } = given;
    const removal = {
      owner: await stage.accountAddress(from, chain),
      consumerId: stage.consumerId(given.ConsumerChain),
    };
    await transact(stage, { chain, from, message: pack(MsgRemoveConsumer, removal), blocksAfter: 1 }, given);
  }),
};
