// A consumer cannot punish equivocation itself: the stake is on the provider, and someone must take the proof there.
import { MsgSubmitConsumerDoubleVoting, MsgSubmitConsumerMisbehaviour } from "#proto/ccv/provider-tx";
import { headerHash } from "../cometbft/header.ts";
import { validatorSetOf } from "../cometbft/validator-set.ts";
import { equalBytes } from "../encoding/bytes.ts";
import { min } from "../encoding/integer.ts";
import { pack } from "../encoding/protobuf/any.ts";
import type { Node } from "../node/node.ts";
import { type Path, submit } from "./chain.ts";
import { trustOf } from "./clients.ts";
import { signedHeaderAt, trustedValidators } from "./headers.ts";

/** Reports the double votes that one block of a consumer holds. The path leads from the consumer to its provider. */
export async function reportDoubleVotes({ from, to }: Path, consumerId: string, height: bigint): Promise<void> {
  const { node } = from.chain;
  for (const { duplicateVoteEvidence } of (await node.block(height)).block.evidence.evidence) {
    if (!duplicateVoteEvidence?.voteA) continue;
    const infractionBlockHeader = await signedHeaderAt(node, duplicateVoteEvidence.voteA.height);
    const report = { submitter: to.chain.signer.address, consumerId, duplicateVoteEvidence, infractionBlockHeader };
    await submit(to.chain, [pack(MsgSubmitConsumerDoubleVoting, report)]);
  }
}

/**
 * Compares the consumer with another node of that chain, at the latest height that both have, and reports a fork.
 * Gives whether there was one. The provider's client must still stand below the height at which they part.
 */
export async function reportMisbehaviour({ from, to }: Path, consumerId: string, witness: Node): Promise<boolean> {
  const { node } = from.chain;
  const height = min((await node.header()).height, (await witness.header()).height);
  if (equalBytes(headerHash(await node.header(height)), headerHash(await witness.header(height)))) return false;
  const trust = await trustOf(to);
  const trusted = {
    trustedHeight: trust.client.latestHeight,
    trustedValidators: validatorSetOf(await trustedValidators(node, trust)),
  };
  const misbehaviour = {
    clientId: to.clientId,
    header1: { ...(await signedHeaderAt(witness, height)), ...trusted },
    header2: { ...(await signedHeaderAt(node, height)), ...trusted },
  };
  const report = { submitter: to.chain.signer.address, consumerId, misbehaviour };
  await submit(to.chain, [pack(MsgSubmitConsumerMisbehaviour, report)]);
  return true;
}
