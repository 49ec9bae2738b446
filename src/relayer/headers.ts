// The headers by which a light client is brought from a height that it trusts to a later one.
import type { ClientState, ConsensusState, Header } from "#proto/ibc/tendermint";
import { BlockIDFlag, type Validator } from "#proto/tendermint/types";
import { totalPower, validatorSetHash, validatorSetOf } from "../cometbft/validator-set.ts";
import { equalBytes, toHex } from "../encoding/bytes.ts";
import { max } from "../encoding/integer.ts";
import { ZERO_HEIGHT } from "../modules/ibc/height.ts";
import type { Node } from "../node/node.ts";

/** A light client, and the latest that it knows. */
export interface Trust {
  readonly client: ClientState;
  readonly consensus: ConsensusState;
}

/** A block's header, commit and validators. It names no trusted height yet. */
export async function signedHeaderAt(node: Node, height: bigint): Promise<Header> {
  const signedHeader = await node.commit(height);
  const validatorSet = validatorSetOf(await node.validators(height), signedHeader.header?.proposerAddress);
  return { signedHeader, validatorSet, trustedHeight: ZERO_HEIGHT };
}

/** The trusted block may have been pruned. That does not matter while the same set signs a block that is kept. */
export async function trustedValidators(node: Node, { client, consensus }: Trust): Promise<readonly Validator[]> {
  const { earliest, latest } = await node.status();
  for (const { height } of [latest, earliest]) {
    const validators = await node.validators(height);
    if (equalBytes(validatorSetHash(validators), consensus.nextValidatorsHash)) return validators;
  }
  return node.validators(client.latestHeight.revisionHeight + 1n);
}

function isVouchedFor(header: Header, trusted: readonly Validator[], { trustLevel }: ClientState): boolean {
  const votes = header.signedHeader?.commit?.signatures.filter((vote) => vote.blockIdFlag === BlockIDFlag.COMMIT);
  const signers = new Set(votes?.map(({ validatorAddress }) => toHex(validatorAddress)));
  const signed = totalPower(trusted.filter(({ address }) => signers.has(toHex(address))));
  return signed * trustLevel.denominator > totalPower(trusted) * trustLevel.numerator;
}

/** Usually one. Where too much of the set has changed for a single step, the way is halved until each step will do. */
export async function headersUpTo(node: Node, trust: Trust, target: bigint): Promise<Header[]> {
  const { client } = trust;
  async function between(start: bigint, trusted: readonly Validator[], end: bigint): Promise<Header[]> {
    const header = await signedHeaderAt(node, end);
    if (end === start + 1n || isVouchedFor(header, trusted, client)) {
      const trustedHeight = { ...client.latestHeight, revisionHeight: start };
      return [{ ...header, trustedHeight, trustedValidators: validatorSetOf(trusted) }];
    }
    const { earliest } = await node.status();
    const middle = max((start + end) / 2n, earliest.height);
    if (middle >= end) throw new Error(`the node no longer has the headers between heights ${start} and ${end}`);
    const firstHalf = await between(start, trusted, middle);
    return [...firstHalf, ...(await between(middle, await node.validators(middle + 1n), end))];
  }
  const start = client.latestHeight.revisionHeight;
  return target > start ? between(start, await trustedValidators(node, trust), target) : [];
}
