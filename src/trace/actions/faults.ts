import { alignNetwork } from "../../devnet/time/advance.ts";
import { fromHex, toHex } from "../../encoding/bytes.ts";
import type { Path } from "../../relayer/chain.ts";
import { reportDoubleVotes, reportMisbehaviour } from "../../relayer/evidence.ts";
import { PROVIDER } from "../cast.ts";
import { forkedNode } from "../fork.ts";
import { chainName, optional, text, validatorName } from "../readers.ts";
import type { Stage } from "../stage.ts";
import { action } from "./action.ts";
import { pathOfLaunch } from "./paths.ts";

/** More than half of the longest window that traces set. */
const BLOCKS_DOWN = 16;

const culprit = { Chain: chainName, Validator: validatorName };

/** An app punishes every attack on a light client as it does two votes, so that is the evidence for all of them. */
const equivocation = action(culprit, async (stage, { Chain, Validator }) => {
  const [{ engine }, keys] = [stage.chain(Chain), stage.keysOn(Chain, Validator)];
  const voter = engine.chain.validatorsAt(engine.chain.height).find(({ address }) => keys.includes(toHex(address)));
  if (!voter) throw new Error(`${Validator} has no vote on ${Chain}, so it cannot vote twice`);
  await alignNetwork(stage.network);
  await engine.doubleSign(voter.address);
  await stage.waitBlocks(Chain, 1);
});

/** From a consumer to the provider, where a validator signs in the relayer's place. */
async function reportingPath(stage: Stage, consumer: string, submitter: string): Promise<Path> {
  const { from, to } = pathOfLaunch(stage, consumer, PROVIDER);
  return { from, to: { ...to, chain: { ...to.chain, signer: await stage.signer(submitter, PROVIDER) } } };
}

function latestEvidenceHeight(stage: Stage, name: string): bigint {
  const { chain } = stage.chain(name).engine;
  for (let { height } = chain; height >= chain.tip.earliestHeight; height--) {
    if (chain.archive.block(height).evidence.length > 0) return height;
  }
  throw new Error(`no block of ${name} holds evidence`);
}

export const faultActions = {
  DowntimeSlash: action(culprit, async (stage, { Chain, Validator }) => {
    const { engine } = stage.chain(Chain);
    const keys = stage.keysOn(Chain, Validator).map(fromHex);
    for (const key of keys) await engine.setSigning(key, false);
    await stage.waitBlocks(Chain, BLOCKS_DOWN);
    for (const key of keys) await engine.setSigning(key, true);
    // A block tells the app who signed the one before it.
    await stage.waitBlocks(Chain, 1);
  }),
  DoublesignSlash: equivocation,
  LightClientEquivocationAttack: equivocation,
  LightClientAmnesiaAttack: equivocation,
  LightClientLunaticAttack: equivocation,
  DetectConsumerEvidence: action({ Chain: chainName, Submitter: validatorName }, async (stage, given) => {
    const path = await reportingPath(stage, given.Chain, given.Submitter);
    await reportDoubleVotes(path, stage.consumerId(given.Chain), latestEvidenceHeight(stage, given.Chain));
    await stage.waitBlocks(PROVIDER, 2);
  }),
  ForkConsumerChain: action(
    { ConsumerChain: chainName, ProviderChain: optional(chainName), Validator: validatorName, RelayerConfig: text },
    async (stage, { ConsumerChain: name, Validator }) => {
      const [{ engine }, own] = [stage.consumer(name).chain, stage.keysOn(name, Validator)];
      const keys = new Map([...engine.options.signingKeys()].filter(([address]) => own.includes(address)));
      stage.forks.set(name, { height: engine.chain.height, keys });
      await stage.waitBlocks(name, 5);
    },
  ),
  SubmitConsumerMisbehaviour: action(
    { FromChain: chainName, ToChain: optional(chainName), Submitter: validatorName, ClientID: text },
    async (stage, { FromChain: name, Submitter, ClientID }) => {
      const fork = stage.forks.get(name);
      if (!fork) throw new Error(`no step has forked ${name}`);
      await stage.waitBlocks(name, 3);
      const { from, to } = await reportingPath(stage, name, Submitter);
      const path = { from, to: { ...to, clientId: ClientID || to.clientId } };
      await reportMisbehaviour(path, stage.consumerId(name), forkedNode(stage.chain(name), fork));
    },
  ),
};
