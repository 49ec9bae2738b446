import { MsgChangeRewardDenoms, MsgRemoveConsumer, MsgUpdateConsumer } from "#proto/ccv/provider-tx";
import { MsgSubmitProposal, MsgVote, ProposalStatus, VoteOption } from "#proto/cosmos/gov";
import { MsgSubmitProposal as MsgSubmitLegacyProposal, TextProposal } from "#proto/cosmos/gov-legacy";
import { MsgUpdateParams as MsgUpdateTransferParams } from "#proto/ibc/transfer";
import { DENOM } from "../../devnet/genesis/provider.ts";
import { coinsOf } from "../../encoding/coins.ts";
import { type Any, pack } from "../../encoding/protobuf/any.ts";
import { findProposal } from "../proposals.ts";
import {
  chainName,
  duration,
  type Fields,
  flag,
  listOf,
  newChainName,
  oneOf,
  text,
  uint64,
  validatorName,
} from "../readers.ts";
import type { Stage } from "../stage.ts";
import { action } from "./action.ts";
import { launchFields, launchOf, metadataOf, ownerAddress, shapingFields, shapingOf } from "./consumer-terms.ts";
import { createConsumer, ownerFields, updateConsumer } from "./consumers.ts";
import { outcome, transact } from "./transact.ts";

const proposalFields = { Chain: chainName, From: validatorName, Deposit: uint64, ...outcome };
const consumerProposalFields = { ...ownerFields, ...proposalFields };

type Proposer = Fields<typeof proposalFields>;

const depositOf = async (stage: Stage, { Chain, From, Deposit }: Proposer) => ({
  proposer: await stage.accountAddress(From, Chain),
  initialDeposit: coinsOf(Deposit, DENOM),
});

async function propose(stage: Stage, given: Proposer, title: string, content: Any, blocksAfter = 1): Promise<void> {
  const proposal = { ...(await depositOf(stage, given)), title, summary: title, messages: [content] };
  const message = pack(MsgSubmitProposal, MsgSubmitProposal.create(proposal));
  await transact(stage, given, given.From, message, { blocksAfter });
}

const governed = (stage: Stage, { Chain, ConsumerChain }: Fields<typeof consumerProposalFields>) => ({
  owner: stage.governance(Chain),
  consumerId: stage.consumerId(ConsumerChain),
});

const vote = oneOf("vote", {
  yes: VoteOption.YES,
  no: VoteOption.NO,
  abstain: VoteOption.ABSTAIN,
  no_with_veto: VoteOption.NO_WITH_VETO,
});

/**
 * A trace does not say how slow its blocks are, and its wait may count on the seconds that earlier steps took. So a
 * vote that is nearly over after that wait, within as much again, is waited for too.
 */
async function awaitTally(stage: Stage, chain: string, proposalId: bigint): Promise<void> {
  const [{ node, engine }, { votingWait }] = [stage.chain(chain), stage.plan(chain)];
  await stage.waitTime(votingWait);
  const proposal = await findProposal(node, proposalId);
  if (proposal?.status !== ProposalStatus.VOTING_PERIOD) return;
  const remaining = (proposal.votingEndTime ?? 0n) - engine.chain.tip.time;
  if (remaining <= votingWait) await stage.waitTime(remaining);
}

export const governanceActions = {
  /** Only governance may set a Top N, so the proposer creates the consumer and hands it over first. */
  SubmitConsumerAdditionProposal: action(
    { ...consumerProposalFields, ...launchFields, ...shapingFields, ConsumerChain: newChainName, PreCCV: flag },
    async (stage, given) => {
      const [name, owner] = [given.ConsumerChain, { ...given, ExpectError: undefined, ExpectedError: "" }];
      await createConsumer(stage, { ...owner, InitParams: given });
      await updateConsumer(stage, { ...owner, NewOwner: "gov", PowerShapingParams: { ...given, TopN: 0 } });
      const update = MsgUpdateConsumer.create({
        ...governed(stage, given),
        metadata: metadataOf(name),
        initializationParameters: launchOf(stage, name, given),
        powerShapingParameters: shapingOf(stage, given),
      });
      await propose(stage, given, `Add ${name}`, pack(MsgUpdateConsumer, update), 0);
    },
  ),
  SubmitConsumerModificationProposal: action(
    { ...consumerProposalFields, ...shapingFields, NewOwner: text },
    async (stage, given) => {
      const update = MsgUpdateConsumer.create({
        ...governed(stage, given),
        newOwnerAddress: await ownerAddress(stage, given.NewOwner),
        powerShapingParameters: shapingOf(stage, given),
      });
      await propose(stage, given, `Change ${given.ConsumerChain}`, pack(MsgUpdateConsumer, update));
    },
  ),
  /** `StopTimeOffset` is left from a time when a removal had a date. */
  SubmitConsumerRemovalProposal: action({ ...consumerProposalFields, StopTimeOffset: duration }, (stage, given) =>
    propose(stage, given, `Stop ${given.ConsumerChain}`, pack(MsgRemoveConsumer, governed(stage, given)), 0),
  ),
  SubmitChangeRewardDenomsProposal: action({ ...proposalFields, Denoms: listOf(text) }, (stage, given) => {
    const change = { authority: stage.governance(given.Chain), denomsToAdd: given.Denoms, denomsToRemove: [DENOM] };
    return propose(stage, given, "Change the reward denoms", pack(MsgChangeRewardDenoms, change));
  }),
  SubmitEnableTransfersProposal: action({ ...proposalFields, Title: text }, (stage, given) => {
    const update = { signer: stage.governance(given.Chain), params: { sendEnabled: true, receiveEnabled: true } };
    return propose(stage, given, given.Title, pack(MsgUpdateTransferParams, update));
  }),
  SubmitTextProposal: action({ ...proposalFields, Title: text, Description: text }, async (stage, given) => {
    const content = pack(TextProposal, { title: given.Title, description: given.Description });
    const message = pack(MsgSubmitLegacyProposal, { ...(await depositOf(stage, given)), content });
    await transact(stage, given, given.From, message);
  }),
  VoteGovProposal: action(
    { Chain: chainName, From: listOf(validatorName), Vote: listOf(vote), PropNumber: uint64, ...outcome },
    async (stage, given) => {
      const { Chain: chain, PropNumber: proposalId } = given;
      for (const [index, from] of given.From.entries()) {
        const option = given.Vote[index];
        if (option === undefined) throw new Error(`Vote has no choice for ${from}`);
        const ballot = MsgVote.create({ proposalId, option, voter: await stage.accountAddress(from, chain) });
        await transact(stage, given, from, pack(MsgVote, ballot));
      }
      await awaitTally(stage, chain, proposalId);
    },
  ),
};
