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

const owned = async (stage: Stage, { Chain, From, ConsumerChain }: Terms) => ({
  owner: await stage.accountAddress(From, Chain),
  consumerId: stage.consumerId(ConsumerChain),
});

export async function createConsumer(stage: Stage, given: Terms): Promise<void> {
  const name = given.ConsumerChain;
  const message = pack(MsgCreateConsumer, {
    submitter: await stage.accountAddress(given.From, given.Chain),
    chainId: stage.plan(name).chainId,
    metadata: metadataOf(name),
    ...termsOf(stage, given),
  });
  const events = await transact(stage, given, given.From, message, { mustSucceed: true });
  const [id] = events?.flatMap((event) => attributeOf(event, "consumer_id") ?? []) ?? [];
  if (id !== undefined) stage.consumerIds.set(name, id);
}

export async function updateConsumer(stage: Stage, given: Terms & { NewOwner: string }): Promise<void> {
  const update = MsgUpdateConsumer.create({
    ...(await owned(stage, given)),
    newOwnerAddress: await ownerAddress(stage, given.NewOwner),
    ...termsOf(stage, given),
  });
  await transact(stage, given, given.From, pack(MsgUpdateConsumer, update));
}

export const consumerActions = {
  CreateConsumerChain: action({ ...ownerFields, ...termFields, ConsumerChain: newChainName }, (stage, given) => {
    if (stage.consumerIds.has(given.ConsumerChain)) throw new Error(`${given.ConsumerChain} was created before`);
    return createConsumer(stage, given);
  }),

  UpdateConsumerChain: action({ ...ownerFields, ...termFields, NewOwner: text }, updateConsumer),

  RemoveConsumerChain: action(ownerFields, async (stage, given) =>
    transact(stage, given, given.From, pack(MsgRemoveConsumer, await owned(stage, given)), { blocksAfter: 1 }),
  ),
};
